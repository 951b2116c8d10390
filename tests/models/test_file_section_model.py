"""After any writes to any section, the file equals a simple model, its length included."""

import signal
import zlib

from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st

from harness import PAGE_SIZES, build, run
from pagelet.abi.constants.sec import M_CRF, M_DZRO, M_WRT

BLOCK = 512
SERVICES = ("crmpsc", "crmpsc_global", "crmpsc_file_64", "crmpsc_gfile_64", "create_gfile")
FLAGS = (M_WRT, M_WRT, M_WRT, M_WRT | M_DZRO, M_WRT | M_CRF, M_CRF, 0)


def round_up(amount, unit):
    return -(-amount // unit) * unit


class Model:
    """A file, the pages that map a part of it, and the steps that a program is to take."""

    def __init__(self, content, start, length, flags, page):
        self.file, self.start, self.flags, self.page = bytearray(content), start, flags, page
        # A section is cut to the file's last block, and the rest of its last page is zero.
        rest = round_up(len(content), BLOCK) - start
        self.usable = min(length or rest, rest)
        self.end = min(start + self.usable, len(content))
        if flags & M_DZRO:
            self.file[start : self.end] = bytes(self.end - start)
        self.memory = self.file[start : self.end].ljust(round_up(self.usable, page), b"\0")
        self.pages = list(range(0, len(self.memory), page))
        self.steps, self.lines = [], [f"mapped {self.usable}"]

    def step(self, action, offset=0, length=0, byte=0):
        self.steps += (action, offset, length, byte)

    def write(self, offset, length, byte):
        self.step("write", offset, length, byte)
        self.memory[offset : offset + length] = bytes([byte]) * length
        if not self.flags & M_CRF:
            self.file[self.start : self.end] = self.memory[: self.end - self.start]

    def look(self, end):
        for page in self.pages:
            seen = self.memory[page : min(page + self.page, end)]
            self.step("sum", page, len(seen))
            self.lines.append(str(zlib.adler32(seen)))


def take_a_step(draw, model):
    action = draw(st.sampled_from(("write",) * 5 + ("write_file", "update", "delete", "replace")))
    page = draw(st.sampled_from(model.pages[::-1]))
    if action == "write":
        near_the_end = min(max(model.end - model.start - page - 3, 0), model.page - 1)
        offset = draw(st.integers(0, model.page - 1) | st.sampled_from((0, near_the_end)))
        length = min(draw(st.sampled_from((1, 7, 600, 5000, model.page))), model.page - offset)
        if model.flags & M_WRT:
            model.write(page + offset, length, draw(st.sampled_from((0xF1, 0xF2, 0xFF, 0))))
    elif action == "write_file":  # another program's write next to the section is not undone
        for offset in model.start - 1, model.end:
            if 0 <= offset < len(model.file):
                model.step(action, offset, 1, 0xF7)
                model.file[offset] = 0xF7
    else:
        model.step(action, page, model.page)
        if action != "update":
            model.pages.remove(page)


@settings(
    max_examples=200,
    derandomize=True,
    database=None,
    deadline=None,
    phases=[Phase.generate],  # shrinking takes minutes, at a process a try
    suppress_health_check=list(HealthCheck),
)
@given(data=st.data())
def test_the_file_equals_the_model(data, tmp_path):
    draw = data.draw
    page = draw(st.sampled_from(PAGE_SIZES))
    blocks = st.integers(0, 3 * page // BLOCK) | st.sampled_from((0, 8, page // BLOCK))
    size = draw(blocks) * BLOCK + draw(st.sampled_from((page, BLOCK, 1, 300)))
    last = round_up(size, BLOCK) // BLOCK - 1
    start = BLOCK * draw(st.integers(0, last) | st.integers(0, last // 8).map(lambda n: 8 * n))
    length, flags = draw(blocks) * BLOCK, draw(st.sampled_from(FLAGS))
    service = draw(st.sampled_from(SERVICES))

    content = (bytes(range(1, 240)) * (size // 239 + 1))[:size]
    model = Model(content, start, length, flags, page)
    model.look(len(model.memory))
    if draw(st.booleans()):
        model.step("deassign")
    for _ in range(draw(st.integers(2, 10))):
        if model.pages:
            take_a_step(draw, model)
    model.look(model.end - start)  # what was written beyond that need not last
    ending = draw(st.sampled_from(("return", "sys$exit", "delete", "update")))
    if ending == "sys$exit":
        model.step(ending)
    elif ending != "return":  # either of these leaves nothing for the exit to do
        for offset in model.pages:
            model.step(ending, offset, page)
        model.step("kill")

    (tmp_path / "data.dat").write_bytes(content)
    done = run(
        *(build("file_section_model.c"), "obey", service, start, length, flags, *model.steps),
        env={"TEST_FOLDER": tmp_path, "PAGELET_PAGE_SIZE": page},
    )
    assert done.returncode == (-signal.SIGKILL if "kill" in model.steps else 0), done
    assert done.stdout.removesuffix("passed\n").splitlines() == model.lines, done
    assert (tmp_path / "data.dat").read_bytes() == model.file, done
