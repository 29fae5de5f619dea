"""The two-way evaluation: each claim from recomputed inputs, and from printed ones."""

from collections import ChainMap
from collections.abc import Callable, Collection
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from symfuzz.errors import InputError, located
from symfuzz.verify.attempt import Attempt, Readings, attempt, printed_value, readings_of
from symfuzz.verify.evaluation import Missing, World
from symfuzz.verify.findings import Audit, Finding, Verdict
from symfuzz.verify.loading import load
from symfuzz.verify.matching import Match
from symfuzz.verify.paper import Claim, Paper
from symfuzz.verify.table import Place, Table


def audit(source: str | Path) -> Audit:
    """Audit the paper in a file, or a bundled paper by its id.

    >>> audit("pandian")["crisp_total"].verdict
    'rounded'
    """
    paper = load(source)
    with located(str(source)):
        return audit_paper(paper)


def audit_paper(paper: Paper) -> Audit:
    auditor = Auditor(paper)
    for name in paper.inputs:
        with located(paper.claims[name].place):
            auditor.judge(paper.claims[name])
    findings = [finding for name in paper.claims for finding in auditor.findings[name]]
    fatal = {id for f in findings if f._claim.conclusion and f._is_flagged for id in (f.id, *f.roots)}
    return Audit(
        paper, tuple(replace(finding, changes_conclusion=finding.id in fatal) for finding in findings)
    )


class Auditor:
    def __init__(self, paper: Paper) -> None:
        self.paper = paper
        self.recomputed: dict[str, Any] = {}
        self.printed: dict[str, Any] = {}
        self.printed_world = World(paper.definitions, self.printed)
        self.recomputed_world = World(paper.definitions, self.recomputed, self.printed_world)
        self.findings: dict[str, list[Finding]] = {}

    def judge(self, claim: Claim) -> None:
        readings = readings_of(claim, self.recomputed_world)
        right = attempt(claim, readings, self.recomputed_world)
        inputs = [finding for name in self.paper.inputs[claim.id] for finding in self.findings[name]]
        flagged = [finding for finding in inputs if finding._is_flagged]

        @cache
        def with_corrected(ids: frozenset[str]) -> Attempt:
            return self._from_printed(claim, readings, [finding for finding in flagged if finding.id in ids])

        followed = with_corrected(frozenset()) if inputs else right
        self.recomputed[claim.id] = Missing(claim.id) if right.value is None else right.value
        self.printed[claim.id] = printed_value(
            readings, right.value if followed.value is None else followed.value
        )
        self.findings[claim.id] = []
        for place, reading in readings.items():
            verdict, roots, reason = _verdict(place, right, followed, flagged, with_corrected)
            speaking = followed if verdict == "wrong" and followed.value is not None else right
            finding = Finding(
                claim.id + (f"[{place}]" if place else ""),
                _where(claim, place),
                verdict,
                reading.printed,
                right.at(place),
                followed.at(place),
                claim,
                place,
                reading,
                roots,
                explanation=reason or " ".join(dict.fromkeys(speaking.context.remarks)),
                _evidence=tuple(right.context.evidence),
            )
            self.findings[claim.id].append(finding)

    def _from_printed(self, claim: Claim, readings: Readings, corrected: Collection[Finding]) -> Attempt:
        """The claim from the printed values of its inputs, but for those corrected."""
        values = ChainMap({}, self.printed)
        for finding in corrected:
            value = values[finding._claim.id]
            is_entry = finding._place and isinstance(value, Table)
            values[finding._claim.id] = (
                value.updated({finding._place: finding.computed}) if is_entry else finding.computed
            )
        world = World(self.paper.definitions, values, self.printed_world) if corrected else self.printed_world
        try:
            return attempt(claim, readings, world)
        except InputError as error:
            # The expression is sound, for it has been worked out from the recomputed values.
            return attempt(replace(claim, expression=None, unchecked=str(error)), readings, world)


def _verdict(
    place: Place | None,
    right: Attempt,
    followed: Attempt,
    flagged: list[Finding],
    with_corrected: Callable[[frozenset[str]], Attempt],
) -> tuple[Verdict, tuple[str, ...], str]:
    """The verdict, the roots of an inherited value, and the reason for an unchecked one."""
    match, other = right.matches[place], followed.matches[place]
    if isinstance(match, str):
        return "unchecked", (), _sentence(match)
    if match:
        return "exact" if match is Match.EXACT else "rounded", (), ""
    if isinstance(other, str):
        return "unchecked", (), f"It is not the recomputed value, and from the printed inputs: {other}"
    if not other:
        return "wrong", (), ""
    everything = frozenset(finding.id for finding in flagged)
    if not flagged or with_corrected(everything).confirms(place):
        return "rounded", (), "It follows from the inputs as they are printed, rounded."
    causes = flagged
    if len(flagged) > 1:
        mended = with_corrected(everything).at(place)
        causes = (
            [f for f in flagged if not with_corrected(frozenset({f.id})).confirms(place)]
            or [f for f in flagged if with_corrected(everything - {f.id}).at(place) != mended]
            or flagged
        )
    return (
        "inherited",
        tuple(dict.fromkeys(root for cause in causes for root in cause.roots or (cause.id,))),
        "",
    )


def _sentence(reason: str) -> str:
    return reason[:1].upper() + reason[1:]


def _where(claim: Claim, place: Place | None) -> str:
    if place is None:
        return " ".join(filter(None, (claim.where, claim.symbol))) or claim.id
    indices = [str(index + 1) for index in place if index is not None]
    if claim.symbol:
        return (
            f"{claim.where} {claim.symbol}{(',' if max(map(len, indices)) > 1 else '').join(indices)}".strip()
        )
    kind = "cell" if place.is_cell else "row" if place.column is None else "column"
    return f"{claim.where or claim.id}, {kind} {','.join(indices)}"
