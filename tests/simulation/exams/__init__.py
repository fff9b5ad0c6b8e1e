"""The five shipped exams, worked a second time in plain arithmetic."""

from tests.simulation.exams import circuits, coupling, gears_and_bearings, intermediate_shaft, reducer

EXAMS = {one.EXAM.name: one.EXAM for one in (reducer, coupling, gears_and_bearings, intermediate_shaft, circuits)}
