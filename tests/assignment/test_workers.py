import multiprocessing
import os
import time
from functools import partial

import pytest

from grader.adapters.moodle.exporting import export_exercises
from grader.assignment import workers
from grader.assignment.workers import spread
from grader.errors import GraderError
from grader.exercise import load_exercise
from grader.language import Text
from grader.plugin.registry import registry

pytestmark = pytest.mark.usefixtures("eager")


@pytest.fixture
def eager(monkeypatch):
    """Any job is long enough for a worker, and the main process lets it have a share."""
    exchange = workers._Crew._exchange

    def patiently(crew):
        for pipe in crew._batches:
            pipe.poll(60)
        exchange(crew)

    clock = iter(range(0, 10**9, 100))
    monkeypatch.setattr(time, "process_time", lambda: next(clock))
    monkeypatch.setattr(workers._Crew, "_exchange", patiently)
    monkeypatch.setenv("GRADER_JOBS", "2")
    registry.cache_clear()
    yield
    assert not multiprocessing.active_children()


@pytest.fixture
def delivered(monkeypatch):
    """For each job, how many of its results came from workers."""
    counts = []
    hire = workers._Crew.hire

    class Counted(dict):
        def update(self, results):
            results = list(results)
            counts[-1] += len(results)
            super().update(results)

    def counting(crew, count):
        counts.append(0)
        crew._done = Counted()
        hire(crew, count)

    monkeypatch.setattr(workers._Crew, "hire", counting)
    return counts


def squared(number):
    return number * number, os.getpid()


def failing_at(fatal, number):
    if number == fatal:
        raise GraderError(Text("no", "non"), file="a.toml", place=str(number))
    return number


def dying_in_a_worker(main, number):
    if os.getpid() != main:
        os._exit(1)
    return number


def processes_used(function=squared):
    results = list(spread(function, range(100)))
    assert [square for square, _ in results] == [number**2 for number in range(100)]
    return len({process for _, process in results})


def test_results_keep_their_order(monkeypatch):
    monkeypatch.setenv("GRADER_JOBS", "3")
    assert processes_used() == 3


def test_one_job_means_one_process(monkeypatch):
    monkeypatch.setenv("GRADER_JOBS", "1")
    assert processes_used() == 1


def test_a_short_job_starts_no_worker(monkeypatch):
    monkeypatch.setattr(time, "process_time", lambda: 0.0)
    assert processes_used() == 1


@pytest.mark.parametrize("setting", ["0", "-1", "two", "1.5", "²"])
def test_a_wrong_setting_is_refused(monkeypatch, setting):
    monkeypatch.setenv("GRADER_JOBS", setting)
    with pytest.raises(GraderError, match=f"GRADER_JOBS: “{setting}” is not a number of processes"):
        processes_used()


def test_a_plugin_that_workers_could_not_find_keeps_the_job_here():
    registry().register("local", object())
    try:
        assert processes_used() == 1
    finally:
        registry.cache_clear()


def test_workers_that_cannot_start_are_done_without(monkeypatch):
    def refuse(process):
        raise OSError("no more processes")

    monkeypatch.setattr(multiprocessing.get_context("spawn").Process, "start", refuse)
    assert processes_used() == 1


def test_what_cannot_be_sent_is_done_here():
    assert processes_used(lambda number: squared(number)) == 1


def test_a_dead_worker_loses_nothing():
    assert list(spread(partial(dying_in_a_worker, os.getpid()), range(60))) == list(range(60))


@pytest.mark.parametrize("fatal", [10, 17])
def test_an_error_comes_in_its_turn_and_only_once(fatal, capfd):
    results = []
    with pytest.raises(GraderError, match=f"a.toml: {fatal}: no"):
        results.extend(spread(partial(failing_at, fatal), range(60)))
    assert results == list(range(fatal))
    assert capfd.readouterr() == ("", "")


def test_results_do_not_pile_up():
    looked_at = []

    class Items(list):
        def __getitem__(self, position):
            looked_at.append(position)
            return super().__getitem__(position)

    for position, _ in enumerate(spread(squared, Items(range(1000)))):
        assert max(looked_at) < position + 100


def test_a_class_gets_the_same_files(course, delivered, monkeypatch):
    def files():
        course.run("assign")
        course.run("grade")
        pages = (*course.folder.glob("sheets/*"), *course.folder.glob("results/feedback/*"))
        return {path: path.read_bytes() for path in pages}

    students = [f"s{number}" for number in range(24)]
    course.write("roster.csv", "id,name\n" + "".join(f"{each},Name {each}\n" for each in students))
    course.set(exercises='"torsion/stepped-shaft"')
    rows = "".join(f"{each},{number} MPa\n" for number, each in enumerate(students))
    course.write("submissions/answers.csv", "id,stepped-shaft.tau_max\n" + rows)
    shared = files()
    assert len(shared) == 3 * 24
    assert len(delivered) == 2
    assert all(delivered)
    monkeypatch.setenv("GRADER_JOBS", "1")
    assert files() == shared


def test_an_export_is_the_same(tmp_path, delivered, monkeypatch):
    def export():
        report = export_exercises(exercises, 12, tmp_path / "quiz.xml", "fr")
        return report, (tmp_path / "quiz.xml").read_bytes()

    exercises = [load_exercise(name) for name in ("torsion/stepped-shaft", "bending/overhanging-beam")]
    shared = export()
    assert delivered[0]
    monkeypatch.setenv("GRADER_JOBS", "1")
    assert export() == shared
