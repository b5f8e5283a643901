import pytest

import tegc

DOG = """foot 1 = (15cm, 10cm); foot 2 = (15cm, -10cm)
foot 3 = (-15cm, 10cm); foot 4 = (-15cm, -10cm)
stride = 6cm; swing = 200ms; double_stance = 50ms
"""
MOTION = "motion upright { femur = 12cm; tibia = 12cm; height = 17cm }\n"
CRAWL = "gait crawl = <1> < <4> < <2> < <3>\n"
TROT = "gait trot = <1,4> < <2,3>"


@pytest.mark.parametrize(
    ("text", "fixes"),
    [
        ("<1,4> < <2,3> { swing = 200ms; double_stance = 50ms }", []),
        (DOG + CRAWL, []),
        (DOG + CRAWL + MOTION, ["switch = smooth"]),
        (DOG + CRAWL + MOTION + "switch = cycle", []),
        (DOG + CRAWL + TROT, ["give_up = 20ms"]),
        (DOG + MOTION + TROT, ["switch = smooth", "give_up = 20ms"]),
        (DOG + TROT + "{ give_up = 0 }", []),
        (DOG + TROT + "; give_up = 1s", []),
    ],
)
def test_a_file_is_told_what_it_lacks(text, fixes):
    notes = [str(note) for note in tegc.loads(text).notes]
    assert len(notes) == len(fixes)
    for note, fix in zip(notes, fixes, strict=True):
        assert "note:" in note
        assert f"add `{fix}`" in note


def test_the_note_names_only_the_gait_that_topples(cli):
    result = cli("compile", "--target", "c", text=DOG + CRAWL + TROT)
    assert result.status == 0
    assert "robot.g:5:6: note: gait `trot` is not statically stable" in result.err
    assert "crawl" not in result.err


@pytest.mark.parametrize(
    ("motion", "words"),
    [
        ("upright { femur = 6cm; tibia = 6cm; height = 5cm; lift = 6cm }", "as high as its hip"),
        ("upright { femur = 3cm; tibia = 9cm; height = 5cm }", "cannot fold enough"),
        ("upright { femur = 3cm; tibia = 0; height = 5cm }", "reach 50mm, but its femur is only"),
        ("sprawled { femur = 3cm; tibia = 0; height = 5cm }", "reach 50mm, but its femur is only"),
        ("sprawled { femur = 55mm; tibia = 0; height = 5cm }", "too short for the stride"),
    ],
)
def test_a_leg_that_cannot_step_is_told_why(motion, words):
    with pytest.raises(tegc.TegcError, match=words):
        tegc.loads(f"{DOG}motion {motion}\n{TROT}")
