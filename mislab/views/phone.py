"""The page on which a phone votes. It is one small file, and the same for every room."""

from functools import cache

from mislab.views import assets


@cache
def page() -> str:
    return assets.templates.get_template("phone.html").render(
        styles=assets.text(*assets.SCENE_STYLES, "class/phone.css"),
        script=assets.script("class/phone.mjs"),
    )
