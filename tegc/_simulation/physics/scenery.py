"""Light, sky and a chequered ground, without which the viewer shows a robot going nowhere."""

from __future__ import annotations

from typing import Any

from tegc._simulation.models.library import import_mujoco


def add_scenery(spec: Any, ground: list[Any], size: float) -> None:
    """`size` is the robot's, which the camera's and the shadows' ranges follow."""
    mujoco = import_mujoco()
    kinds, patterns = mujoco.mjtTexture, mujoco.mjtBuiltin
    sky = spec.add_texture(name="tegc sky", type=kinds.mjTEXTURE_SKYBOX, width=16, height=96)
    sky.builtin, sky.rgb1, sky.rgb2 = (
        patterns.mjBUILTIN_GRADIENT,
        (0.3, 0.45, 0.6),
        (0.1, 0.1, 0.15),
    )
    squares = spec.add_texture(name="tegc squares", type=kinds.mjTEXTURE_2D, width=64, height=64)
    squares.builtin, squares.rgb1, squares.rgb2 = patterns.mjBUILTIN_CHECKER, [0.6] * 3, [0.5] * 3
    paving = spec.add_material(name="tegc paving", texuniform=True, texrepeat=[1 / size] * 2)
    paving.textures[mujoco.mjtTextureRole.mjTEXROLE_RGB], paving.specular = squares.name, 0
    for geom in ground:
        geom.material, geom.rgba, geom.group = paving.name, (0.5, 0.5, 0.5, 1), 0  # "unset"
    sun = spec.worldbody.first_body().add_light(pos=(size, -size, 4 * size), dir=(-1, 1, -4))
    sun.type, sun.mode = (
        mujoco.mjtLightType.mjLIGHT_DIRECTIONAL,
        mujoco.mjtCamLight.mjCAMLIGHT_TRACK,
    )
    spec.visual.headlight.ambient, spec.stat.extent = [0.25] * 3, 4 * size
    spec.visual.quality.shadowsize = 2048
