from tegc._base.source import Source
from tegc._model.resolve import read_model
def loads(t): return read_model(Source.from_text(t,"<text>"))
def compile(m,target,prefix=None):
    from tegc._codegen.generate import generate
    return generate(m,target,prefix).files
