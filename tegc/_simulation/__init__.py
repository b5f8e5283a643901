"""Robots in MuJoCo: reading their models, importing, walking and tuning them."""
