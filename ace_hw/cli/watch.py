"""`ace-hw watch`."""

import math
import time
import warnings
from argparse import ArgumentParser, Namespace
from collections import Counter
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from ..errors import AceError, InputError
from . import camera_options, options
from .outcome import Outcome, complain, say

if TYPE_CHECKING:
    from ..host.camera import Judged, Outage


def add_arguments(parser: ArgumentParser) -> None:
    options.add_model(parser)
    camera_options.add_port(parser)
    options.add_threshold(parser)
    parser.add_argument(
        "--frames", type=camera_options.count, metavar="N", help="stop after N verdicts"
    )
    parser.add_argument(
        "--seconds", type=float, default=math.inf, metavar="S", help="stop after S seconds"
    )
    parser.add_argument(
        "--fail-on-alarm", action="store_true", help="exit with 1 after any failure or fault"
    )
    camera_options.add_settings(parser, "the training frames'")


def run(args: Namespace) -> Outcome:
    from ..board.camera.design import require_suitable
    from ..host.camera import Camera
    from ..host.driver import Board
    from ..images.exposure import CameraSettings

    if not args.seconds > 0:
        raise InputError(f"--seconds must be positive, not {args.seconds}")
    model = options.load_model(args)
    require_suitable(model.architecture)
    trained = CameraSettings.from_dict(model.provenance.get("camera", {}))
    settings = camera_options.settings_from(args).over(trained)
    if settings.automatic:
        warnings.warn(
            f"{args.model}: was not trained on frames from `ace-hw capture`, so the camera keeps "
            "the settings that it has",
            stacklevel=1,
        )
    model = replace(model, provenance=model.provenance | {"camera": settings.to_dict()})

    counts, events = Counter[str](), list[dict[str, Any]]()
    document: dict[str, Any] = {"port": args.port, "events": events}
    deadline, latest, status = time.monotonic() + args.seconds, "fault", 0
    with Board.open(args.port) as board:
        camera = Camera(board)
        try:
            for event in camera.watch(model, until=lambda: time.monotonic() > deadline):
                latest, line, facts = _told(event)
                say(line)
                counts[latest] += 1
                # A watch can last for weeks, so only --json keeps what it has printed.
                events += [{"result": latest, **facts}] * args.json
                if counts["pass"] + counts["fail"] == args.frames:
                    break
        except KeyboardInterrupt:
            pass
        except AceError as error:
            if not counts:
                raise
            complain("error", error)
            document["error"], status = str(error), error.exit_status

    document |= {"passed": counts["pass"], "failed": counts["fail"], "faults": counts["fault"]}
    text = "{passed} passed, {failed} failed, {faults} fault(s).".format(**document)
    if latest == "fault":
        text += " The camera was giving no verdicts at the end."
    is_bad = latest == "fault" or (args.fail_on_alarm and counts["fail"] + counts["fault"] > 0)
    return Outcome(document, text, status or int(is_bad))


def _told(event: "Judged | Outage") -> tuple[str, str, dict[str, Any]]:
    """The kind of an event, its line, and its facts."""
    from ..host.camera import Outage

    if isinstance(event, Outage):
        return "fault", f"FAULT {event.cause}", {"cause": event.cause}
    verdict = event.verdict
    line = f"frame {event.frame}: lowest {verdict.lowest} at ({verdict.x}, {verdict.y})"
    facts = {"frame": event.frame, **verdict._asdict()}
    if verdict.alarm:
        return "fail", f"FAIL  {line}, {verdict.below} pixels below the threshold", facts
    return "pass", f"pass  {line}", facts
