"""Does what a remedy says."""

import copy
import re
import tomllib


def followed(table, remedy):
    """A component's table with the keys of the remedy's last sentence, which starts with "Set"."""
    table = copy.deepcopy(table)
    for setting in re.search(r"Set (\S+ = .*)\.$", remedy)[1].split(" and "):
        key, _, value = setting.partition(" = ")
        *path, last = key.split(".")
        inner = table
        for part in path:
            if isinstance(inner.get(part), str):
                inner[part] = {"preset": inner[part]}
            inner = inner.setdefault(part, {})
        inner[last] = tomllib.loads(f"value = {value}")["value"]
    return table
