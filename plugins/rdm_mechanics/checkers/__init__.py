"""The checkers that several topics use."""

from rdm_mechanics.checkers.direction import Direction
from rdm_mechanics.checkers.magnitude import Magnitude
from rdm_mechanics.checkers.profile import ProfileChoice
from rdm_mechanics.checkers.safe_side import SafeSide
from rdm_mechanics.checkers.signs import DiagramChecker, EitherSign

__all__ = ["DiagramChecker", "Direction", "EitherSign", "Magnitude", "ProfileChoice", "SafeSide"]
