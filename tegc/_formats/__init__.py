from tegc._base.source import Source, read_bytes
from tegc._model.resolve import read_model
def load(path):
    return read_model(Source.from_bytes(*read_bytes(path, 10**7)))
