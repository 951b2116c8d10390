"""Makes random C programs whose output is the same under every ILP32 compiler.

No expression has a side effect, and signed arithmetic cannot overflow. Each type has a pool of four
static objects, and a pointer always points into its type's pool, so it is printed as an index.
Two liberties are those of VMS programs: a pointer is kept in a longword, and a call without a
prototype passes one for the other.
"""

import random
from dataclasses import dataclass, field

HEADERS = "".join(
    f"#include <{name}.h>\n" for name in ("limits", "stdarg", "stddef", "stdio", "stdlib", "string")
)
_FORMATS = {
    "long": "ld",
    "unsigned long": "lx",
    "int": "d",
    "unsigned": "u",
    "size_t": "zu",
    "ptrdiff_t": "td",
    "long long": "lld",
    "unsigned long long": "llx",
}
_SMALL = ("signed char", "unsigned char", "short", "unsigned short")
_UNSIGNED = ("unsigned long", "unsigned long", "size_t", "unsigned long long")
_LONGWORDS = ("long", "unsigned long", "int", "unsigned")
_LITERALS = (
    *("0", "1", "-1", "-1L", "7UL", "0x7fffffffL", "0x80000000UL", "0xfffffff0L", "3000000000L"),
    *("LONG_MAX", "LONG_MIN", "ULONG_MAX", "0x123456789LL", "sizeof(long)", "sizeof(char *)"),
)


@dataclass(eq=False)
class Type:
    """Its kind is integer, real, cookie, pointer, address, array, struct or union.

    A cookie is a `void *` with any bits, and an address is a pointer that an integer holds.
    """

    kind: str
    name: str
    target: "Type | None" = None
    members: dict = field(default_factory=dict)
    """The type of each, by what selects it."""
    pool: str = ""


@dataclass
class Function:
    """Its style is prototype, old, variadic or indirect."""

    name: str
    style: str
    result: Type
    parameters: list
    unit: int


class Program:
    """Two units' texts. The first defines `program_SEED`, which prints lines that start so."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.seed, self.count = seed, 0
        self.shared, self.own = [], ([], [])
        self.types, self.functions, self.variables = [], [], []
        self.cookie = Type("cookie", "void *")
        for name in ("long", *self.random.sample([*_FORMATS, *_SMALL], 2)):
            self.add_type(Type("integer", self.name("t")), name)
        self.add_type(Type("cookie", self.name("t")), "void *")
        if self.chance(0.4):
            self.add_type(Type("real", self.name("t")), self.pick("float", "double"))
        for _ in range(6):
            self.pick(self.add_pointer, self.add_pointer, *[self.add_struct] * 2, self.add_other)()
        for kind in self.types:
            values = ", ".join(self.constant(kind) for _ in range(4))
            self.pick(*self.own).append(f"{kind.name} {kind.pool}[4] = {{{values}}};")
        for _ in range(3):
            self.add_function()
        self.add_main()

    def text(self, unit):
        return "\n".join([*self.shared, *self.own[unit], ""])

    def name(self, letter):
        self.count += 1
        return f"{letter}{self.seed}_{self.count}"

    def pick(self, *choices):
        return self.random.choice(choices)

    def chance(self, share):
        return self.random.random() < share

    # Types

    def add_type(self, kind, spelling, suffix=""):
        kind.pool = self.name("pool")
        self.shared.append(f"typedef {spelling} {kind.name}{suffix};")
        self.shared.append(f"extern {kind.name} {kind.pool}[4];")
        self.types.append(kind)

    def add_pointer(self):
        target = self.pick(*self.types)
        self.add_type(Type("pointer", self.name("t"), target), f"{target.name} *")

    def add_struct(self):
        kind, lines = Type("struct", self.name("t")), []
        tag = f"struct {kind.name}"
        for index in range(self.random.randint(1, 4)):
            member, form = self.pick(*self.types), self.random.random()
            if form < 0.2:
                base = self.pick("signed long", "unsigned long", "unsigned", "signed int")
                lines.append(f"{base} m{index} : {self.random.randint(1, 32)};")
                kind.members[f".m{index}"] = Type("integer", base)
            elif form < 0.35:
                lines.append(f"{tag} *m{index};")
                kind.members[f".m{index}"] = Type("pointer", f"{tag} *", kind)
            elif form < 0.5 and not member.members:
                lines.append(f"{member.name} m{index}[2];")
                kind.members[f".m{index}"] = self.pair(member)
            else:
                lines.append(f"{member.name} m{index};")
                kind.members[f".m{index}"] = member
        packing = " __attribute__((packed))" if self.chance(0.2) else ""
        self.add_type(kind, f"{tag} {{ {' '.join(lines)} }}{packing}")

    def pair(self, element):
        return Type("array", "", members={"[0]": element, "[1]": element})

    def add_other(self):
        """Add an address, or a union whose members all cover the same bytes."""
        if self.chance(0.4):
            kind = Type("address", self.name("t"), self.pick(*self.types))
            self.add_type(kind, self.pick(*_LONGWORDS))
            return
        long, short = Type("integer", "long"), Type("integer", "short")
        members = self.pick(
            [("void *p", self.cookie), ("long n", long), ("short h[2]", self.pair(short))],
            [
                ("void *p[2]", self.pair(self.cookie)),
                ("long n[2]", self.pair(long)),
                ("long long h", Type("integer", "long long")),
            ],
        )
        order = self.random.sample(list(zip("pnh", members, strict=True)), 3)
        kind = Type("union", self.name("t"), members={f".{m}": each for m, (_, each) in order})
        self.add_type(kind, f"union {{ {' '.join(f'{text};' for _, (text, _) in order)} }}")

    def constant(self, kind):
        """Return a static initialiser."""
        if kind.members:
            members = list(kind.members.values())[: 1 if kind.kind == "union" else None]
            return f"{{{', '.join(map(self.constant, members))}}}"
        if kind.target:
            pool, index = kind.target.pool, self.random.randrange(4)
            forms = [f"({kind.name})&{pool}[{index}]", f"({kind.name})({pool} + 4 - {4 - index})"]
            if kind.kind == "address":
                forms.append(f"({kind.name}){pool} + {index} * sizeof *{pool}")
            return self.pick(*forms)
        return self.converted(kind, self.literal())

    # Expressions

    def literal(self):
        if self.chance(0.5):
            return self.pick(*_LITERALS)
        return f"{self.random.getrandbits(self.pick(4, 16, 32)):#x}{self.pick('', 'L', 'UL')}"

    def converted(self, kind, number):
        if kind.kind == "real":
            return f"({kind.name})({number} & 1023)"
        return f"({kind.name}){f'({self.pick(*_LONGWORDS)})' * (kind.kind == 'cookie')}{number}"

    def parts(self, text, kind):
        """Yield an object and all that it contains, with their types."""
        if kind.kind != "array":
            yield text, kind
        for selector, member in kind.members.items():
            yield from self.parts(text + selector, member)

    def place(self, depth, wanted=None):
        """Return an object, and its type."""
        found = [
            part
            for text, kind in self.variables
            for part in self.parts(text, kind)
            if wanted in (None, part[1])
        ]
        if found and self.chance(0.5):
            return self.pick(*found)
        within = [
            (kind, *part)
            for kind in self.types
            for part in self.parts("", kind)
            if wanted in (None, part[1])
        ]
        whole, path, kind = self.pick(*within)
        return f"(*{self.pointer(whole, depth - 1)}){path}", kind

    def pointer(self, target, depth):
        """Return a pointer into a type's pool."""
        pool, name = target.pool, f"{target.name} *"
        if depth <= 0:
            return f"({pool} + {self.random.randrange(4)})"
        holders = [kind for kind in self.types if kind.target is target]
        holders += (kind for kind in target.members.values() if kind.target is target)
        if holders and self.chance(0.6):
            return f"(({name}){self.stored(self.pick(*holders), depth)})"
        form = self.pick(
            "({pool} + ({n} & 3))",
            "(&{pool}[(size_t){n} % 4])",
            "({pool} + 3 - ({p} - {pool}))",
            "({pool} + 4 + ~(long)({n} & 3))",
            "(({name})({word}){p})",
            "(({name})(({word}){pool} + (int)({n} & 3) * sizeof({target})))",
            "(({name})((char *){pool} + ((char *){p} - (char *){pool})))",
            "({n} & 1 ? {p} : {pool})",
            "(({name})memmove({p}, {pool}, 0))",
        )
        inner = self.pointer(target, depth - 1) if "{p}" in form else ""
        return form.format(
            pool=pool,
            name=name,
            target=target.name,
            p=inner,
            n=self.number(depth - 1) if "{n}" in form else "",
            word=self.pick(*_LONGWORDS),
        )

    def stored(self, kind, depth):
        """Return a value that an object holds, or that a function returns."""
        functions = [function for function in self.functions if function.result is kind]
        if functions and depth > 0 and self.chance(0.5):
            return self.call(self.pick(*functions), depth - 1)
        return self.place(depth, kind)[0]

    def value(self, kind, depth):
        if kind.members or (kind.pool and self.chance(0.3)):
            return self.stored(kind, depth)
        if kind.target:
            return f"({kind.name}){self.pointer(kind.target, depth)}"
        return self.converted(kind, self.number(depth))

    def digest(self, text, kind):
        """Return a number that depends on a value, but not on where the pools lie."""
        if kind.members:
            path, member = self.pick(*(p for p in self.parts("", kind) if not p[1].members))
            return self.digest(text + path, member)
        if kind.target:
            return f"(({kind.target.name} *){text} - {kind.target.pool})"
        if kind.kind == "integer":
            return f"({kind.name}){text}"
        return f"({self.pick(*_LONGWORDS, 'long long')}){text}"  # gcc extends a pointer's sign too

    def number(self, depth):
        """Return an expression of some integer type."""
        form = self.random.random()
        if depth <= 0 and form < 0.4:
            return f"({self.literal()})"
        if depth <= 0 or form < 0.3:
            return self.digest(*self.place(depth))
        if form < 0.4:
            kind = self.pick(*self.types)
            return self.digest(self.stored(kind, depth), kind)
        if form < 0.5:
            kind, sign = self.pick(*self.types), self.pick("<", "<=", "==", "!=", "-")
            return f"({self.pointer(kind, depth - 1)} {sign} {self.pointer(kind, depth - 1)})"
        return self.pick(
            "(({u}){a} {wrapping} ({u}){b})",
            "({a} {safe} {b})",
            "({a} {division} (({b} & 127) + 1))",
            "({a} >> ({b} & 7))",
            "(({u}){a} << ({b} & 31))",
            "((long)(short){a} {wrapping} (short){b})",
            "({a} & 2 ? {b} : -1L)",
            "((void *)(long){a} {order} (void *)(unsigned long){b})",
            "(labs((long){a} / 2) + ({b} & 1))",
        ).format(
            a=self.number(depth - 1),
            b=self.number(depth - 1),
            u=self.pick(*_UNSIGNED),
            wrapping=self.pick(*"+-*"),
            safe=self.pick(*"&|^<>", "==", "&&"),
            division=self.pick(*"/%"),
            order=self.pick("<", ">=", "=="),
        )

    # Functions

    def promoted(self, kind):
        """Return the type in which a value travels without a prototype."""
        if kind.kind in ("pointer", "cookie", "address") and self.chance(0.5):
            return self.pick("void *", *_LONGWORDS)
        return kind.name if kind.members else f"__typeof__(({kind.name})0 {_PROMOTE[kind.kind]})"

    def call(self, function, depth):
        arguments = [self.value(kind, depth) for kind in function.parameters]
        if function.style in ("old", "variadic"):
            pairs = zip(function.parameters, arguments, strict=True)
            arguments = [a if kind.members else f"({self.promoted(kind)}){a}" for kind, a in pairs]
        if function.style == "variadic":
            arguments.insert(0, "0")
        name = f"{function.name}_table[1]" if function.style == "indirect" else function.name
        return f"{name}({', '.join(arguments)})"

    def add_function(self):
        """Add one that changes only its own variables."""
        style = self.pick("prototype", "old", "variadic", "indirect")
        kinds = self.random.choices(self.types, k=self.pick(1, 2, 3, 8))
        function = Function(self.name("f"), style, self.pick(*self.types), kinds, self.pick(0, 1))
        self.variables = [(f"a{index}", kind) for index, kind in enumerate(kinds)]
        declared = [f"{kind.name} {name}" for name, kind in self.variables]
        start, lines = f"{function.result.name} {function.name}", []
        heading = prototype = f"{start}({', '.join(declared)})"
        if style == "old":
            names = ", ".join(name for name, _ in self.variables)
            prototype, heading = f"{start}()", f"{start}({names}) {'; '.join(declared)};"
        elif style == "variadic":
            heading = prototype = f"{start}(int first, ...)"
            lines = ["va_list list, copy;", "va_start(list, first);", "va_copy(copy, list);"]
            for text, kind in zip(declared, kinds, strict=True):
                cast = "" if kind.members else f"({kind.name})"
                lines.append(f"{text} = {cast}va_arg(copy, {self.promoted(kind)});")
            lines += ["va_end(copy);", "va_end(list);"]
        self.shared.append(f"{prototype};")
        if style == "indirect":
            table = f"__typeof__({function.name}) *const {function.name}_table[2]"
            self.shared.append(f"extern {table};")
            self.pick(*self.own).append(f"{table} = {{0, {function.name}}};")
        text, kind = self.pick(*self.parts(*self.pick(*self.variables)))
        lines.append(f"{text} = {self.value(kind, 1)};")
        digests = " ^ ".join(self.digest(*variable) for variable in self.variables)
        pool = function.result.pool
        lines.append(f"return ({digests}) & 1 ? {self.value(function.result, 2)} : *{pool};")
        self.own[function.unit].append(heading + self.block(lines))
        self.functions.append(function)

    def block(self, lines):
        return "".join(["\n{\n", *(f"    {line}\n" for line in lines), "}"])

    def add_main(self):
        self.variables, lines = [], []
        for name in "register_", "stack", "heap":
            kind = self.pick(*self.types)
            if name == "heap":
                lines.append(f"{kind.name} *heap = malloc(2 * sizeof *heap);")
                lines.append(f"heap[1] = {self.value(kind, 1)};")
            else:
                lines.append(f"{kind.name} {name} = {self.value(kind, 1)};")
            if name == "stack":
                lines.append(f"{kind.name} *volatile alias = &stack;")
                self.variables.append(("(*alias)", kind))
            self.variables.append(("heap[1]" if name == "heap" else name, kind))
        lines += (self.statement() for _ in range(6))
        for function in self.functions:
            lines.append(self.shown([self.digest(self.call(function, 1), function.result)]))
        lines.append(self.shown([self.digest(*variable) for variable in self.variables]))
        lines.append(self.shown([f"sizeof {kind.pool}" for kind in self.types]))
        every = self.shown([self.digest(f"{kind.pool}[i]", kind) for kind in self.types])
        lines += [f"for (long i = 0; i < 4; i++) {every}", "free(heap);"]
        self.own[0].append(f"void program_{self.seed}(void){self.block(lines)}")

    def statement(self):
        form, (text, kind) = self.random.random(), self.place(2)
        assignment = f"{text} = {self.value(kind, 2)};"
        if form < 0.4:
            return assignment
        if form < 0.55:
            return f"if ({self.number(2)}) {assignment}"
        if form < 0.7:
            return self.shown([self.number(3) for _ in range(2)])
        kind = self.pick(*self.types)
        if form < 0.8:
            return (
                f"memmove({self.pointer(kind, 2)}, {self.pointer(kind, 1)}, sizeof({kind.name}));"
            )
        start = f"{kind.name} *p = {self.pointer(kind, 1)}"
        return f"for ({start}; p {self.pick('<', '!=')} {kind.pool} + 3; p++) *p = p[1];"

    def shown(self, numbers):
        kinds = [self.pick(*_FORMATS) for _ in numbers]
        formats = " ".join(f"%{_FORMATS[kind]}" for kind in kinds)
        values = ", ".join(f"({kind}){n}" for kind, n in zip(kinds, numbers, strict=True))
        return f'printf("{self.seed}: {formats}\\n", {values});'


_PROMOTE = {"integer": "+ 0", "address": "+ 0", "real": "+ 0.0", "pointer": "", "cookie": ""}


def units(seeds):
    """Return two sources that together run the program of each seed."""
    programs = [Program(seed) for seed in seeds]
    first, second = (HEADERS + "".join(each.text(unit) for each in programs) for unit in (0, 1))
    calls = "".join(f"    program_{seed}();\n" for seed in seeds)
    return f"{first}int main(void)\n{{\n{calls}    return 0;\n}}\n", second
