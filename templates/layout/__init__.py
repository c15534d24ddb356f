"""The bundled page layouts, any of which a teacher's file of the same name replaces."""

from pathlib import Path

BUNDLED = Path(__file__).parent
