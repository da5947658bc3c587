"""A result in one line."""

from typing import Any

from ._service import Json

MOST_NAMED = 4


def summarise(result: Json) -> str:
    outputs: dict[str, Json] = result.get("outputs", {"y": result})
    first = next(iter(outputs.values()))
    if "variables" in first:
        region = _listed([variable["name"] for variable in first["variables"]])
    else:
        region = f"x in {_short(first['domain'])}"
    bounds = [f"{name} ± {own['errorBound']:.2g}" if "errorBound" in own else name for name, own in outputs.items()]
    parts = [f"{_listed(bounds)} against {region}"]
    if "samplesUsed" in result:
        parts.append(f"{result['samplesUsed']:,} samples")
    if found := result.get("found"):
        parts.append(f"{result['goal']['type']} at {_short(found[0]['x'])}")
    if codes := sorted({warning["code"] for warning in result.get("warnings", [])}):
        parts.append(f"warned of {_listed(codes)}")
    return "; ".join(parts)


def _listed(names: list[str]) -> str:
    more = f" and {len(names) - MOST_NAMED} more" if len(names) > MOST_NAMED else ""
    return ", ".join(names[:MOST_NAMED]) + more


def _short(value: Any) -> str:
    if isinstance(value, list):
        return f"[{_listed([_short(each) for each in value])}]"
    return value if isinstance(value, str) else f"{value:.4g}"
