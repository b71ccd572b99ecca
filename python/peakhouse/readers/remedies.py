"""The lines of peakhouse.toml that a message offers."""

import json
from collections.abc import Mapping


def offer(*choices: Mapping[str, object], is_hourly: bool = True) -> str:
    """The end of a refusal: each choice as lines that can be pasted."""
    blocks = ["".join(f"\n    {setting_line(key, value)}" for key, value in choice.items()) for choice in choices]
    which = "the one that is right" if len(choices) > 1 else "this"
    flag = ", or each line in quotes after --set" * is_hourly
    return f"Put {which} under the file's source in peakhouse.toml{flag}:" + "\n  or".join(blocks)


def confirm(key: str, *values: object) -> str:
    """The end of a warning: the line that confirms what was assumed, and then those that correct it."""
    lines = " or ".join(setting_line(key, each) for each in dict.fromkeys(values))
    return f"Set `{key}` to confirm or correct that: {lines}"


def setting_line(key: str, value: object) -> str:
    """One key and its value."""
    return f"{key} = {json.dumps(value, ensure_ascii=False) if isinstance(value, str | list | bool) else value}"
