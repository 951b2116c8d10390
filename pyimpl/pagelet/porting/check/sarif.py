"""Findings as a SARIF 2.1.0 log."""

from __future__ import annotations

import os
from pathlib import Path
from urllib.parse import quote

from pagelet.porting.check.catalogue import all_rules
from pagelet.porting.source.problems import Finding

_SCHEMA = "https://json.schemastore.org/sarif-2.1.0.json"
_ROOT = "SRCROOT"


def log(findings: list[Finding], version: str) -> dict[str, object]:
    """Return the log of one run. Files under the current folder are named from it."""
    rules = [
        {
            "id": rule.name,
            "shortDescription": {"text": rule.description},
            "defaultConfiguration": {"level": rule.severity},
        }
        for rule in all_rules().values()
    ]
    run = {
        "tool": {"driver": {"name": "pagelet", "version": version, "rules": rules}},
        "originalUriBaseIds": {_ROOT: {"uri": Path.cwd().as_uri().removesuffix("/") + "/"}},
        "results": list(map(_result, findings)),
    }
    return {"$schema": _SCHEMA, "version": "2.1.0", "runs": [run]}


def _result(finding: Finding) -> dict[str, object]:
    path = Path(os.path.abspath(finding.file))
    artifact = {"uri": path.as_uri()}
    if path.is_relative_to(Path.cwd()):
        artifact = {"uri": quote(os.fsencode(path.relative_to(Path.cwd()))), "uriBaseId": _ROOT}
    place = {"artifactLocation": artifact, "region": {"startLine": max(finding.line, 1)}}
    return {
        "ruleId": finding.rule,
        "level": finding.severity,
        "message": {"text": finding.message},
        "locations": [{"physicalLocation": place}],
    }
