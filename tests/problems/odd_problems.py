"""Seeded problem files of the kinds that teachers write and templates never draw."""

from fractions import Fraction
from itertools import pairwise
from random import Random

NAMES = [
    "E",
    "I",
    "N",
    "S",
    "Q",
    "e",
    "lambda",
    "mu",
    "C_1",
    "A",
    "F",
    "q_0",
    "Eigenlast_links",
    "gamma",
    "R",
]
SUPPORT_NAMES = ["A", "B", "C", "D", "links", "Lager_2", "1", "A'", "Stütze"]
UNITS = {"length": "m", "force": "kN", "couple": "kNm", "line": "kN/m", "EI": "kNm^2", "k_phi": "kNm"}
POWERS = {"force": 0, "couple": 1, "line": -1}


class Values:
    """Writes a file's values in one style: plain numbers, decimals, units, one scale, or many symbols."""

    def __init__(self, random, styles=("plain", "decimal", "units", "scaled", "symbols", "mixed", "roots")):
        self.random, self.style = random, random.choice(styles)
        self.names = random.sample(NAMES, len(NAMES))
        self.scale = random.choice(["l", "a", "L", self.names.pop()])
        self.EI = random.choice(["EI", "EI", "B", "E_1*I_y"])

    @property
    def has_symbols(self):
        return self.style in ("scaled", "symbols")

    def length(self, count):
        if self.style == "decimal":
            return round(float(count) * 1.35, 6)
        if self.style == "units":
            return f"{float(count) * 1.5} m"
        return (
            f"{count}*{self.scale}"
            if self.has_symbols
            else f"{count}*sqrt(2)"
            if self.style == "roots"
            else str(count)
        )

    def load(self, kind, signs=(1, 1, -1)):
        size = self.random.choice([1, 2, 3, 5]) * self.random.choice(signs)
        if self.style in ("symbols", "mixed") and self.names:
            return f"{size}*{self.names.pop()}"
        if self.style == "scaled":
            return f"{size}*P*{self.scale}^({POWERS[kind]})"
        return {"decimal": size * 1.27, "units": f"{size * 2.5} {UNITS[kind]}", "roots": f"{size}*pi"}.get(
            self.style, size
        )

    def stiffness(self, factor=1, power=0, unit="kNm^2"):
        if self.has_symbols:
            return f"{factor}*{self.EI}/{self.scale}^{power}"
        return f"{factor * 4200} {unit}" if self.style == "units" else factor * 1000

    def small_length(self):
        return {"units": "12 mm", "scaled": "d", "symbols": "d"}.get(self.style, 0.02)


def odd_beam(random):
    values, count = Values(random), random.randint(1, 4)
    places, assume = [values.length(n) for n in range(count + 1)], []
    if values.style == "symbols" and count in (2, 3):
        inner = ["b", "c"][: count - 1]
        places, assume = [0, *inner, values.scale], [" < ".join([*inner, values.scale])]
    supports = [_beam_support(random, values, places) for _ in range(random.choice([1, 2, 2, 3]))]
    for support, name in zip(supports, random.sample(SUPPORT_NAMES, 3), strict=False):
        support["name"] = name
    steps = [{"from": a, "to": b, "EI": values.stiffness(random.randint(1, 2))} for a, b in pairwise(places)]
    asks = [f"{random.choice(['R', 'R', 'M_R', 'H'])}({support['name']})" for support in supports]
    asks += [
        f"{name}({random.choice(places[1:])}-)" for name in random.sample(["N", "Q", "M", "phi", "w"], 2)
    ]
    asks += random.sample(["w(x)", "M(x)", "Q(x)", "phi(x)", "N(x)"], random.randint(0, 2))
    if values.style not in ("symbols", "mixed"):
        asks += random.sample(["w_max", "M_max", "Q_max", "phi_max"], random.randint(0, 2))
    return {
        "kind": "beam",
        "length": places[-1],
        "EI": steps if random.random() < 0.2 else values.stiffness(),
        "assume": assume,
        "supports": supports,
        "hinges": [random.choice(places[1:-1])] if count > 1 and random.random() < 0.3 else [],
        "loads": [_beam_load(random, values, places) for _ in range(random.choice([0, 1, 1, 2, 2, 3]))],
        "ask": asks,
    }


def _beam_support(random, values, places):
    kind = random.choice(["clamp", "clamp", "pin", "pin", "roller", "roller", "guide", "spring"])
    support = {"at": random.choice([*places, places[0], places[-1]]), "type": kind}
    if kind == "spring":
        support["k"] = values.stiffness(3, 3, "kN/m")
    if kind in ("pin", "spring") and random.random() < 0.25:
        support["k_phi"] = values.stiffness(2, 1, "kNm")
    if kind != "guide" and random.random() < 0.15:
        support["settlement"] = values.small_length()
    return support


def _beam_load(random, values, places):
    kind = random.choice(["force", "force", "couple", "line", "line"])
    if kind != "line":
        axial = {"axial": values.load(kind)} if kind == "force" and random.random() < 0.15 else {}
        return {"type": kind, "at": random.choice(places), "value": values.load(kind), **axial}
    start, end = (places[n] for n in sorted(random.sample(range(len(places)), 2)))
    load, size = {"type": "line", "from": start, "to": end}, values.load("line")
    if values.style != "units" and random.random() < 0.3:
        return load | {"q": f"({size})*(1 - (x/({places[-1]}))^{random.randint(2, 3)})"}
    return load | {"start": size, "end": random.choice([size, 0, values.load("line")])}


def odd_section(random):
    values = Values(random, ("plain", "decimal", "units", "scaled", "symbols", "roots"))
    size, (width, height) = values.length, (random.randint(3, 6), random.randint(3, 8))
    right, bottom, zero = size(width), size(height), random.choice([0, size(-2)])
    assume, round_parts = [], values.style != "symbols"
    if values.style == "symbols":
        right, bottom, zero = values.names.pop(), values.names.pop(), 0
    corners = [[zero, zero], [right, zero], [right, bottom], [zero, bottom]]
    body = [
        {"shape": "rectangle", "y": [zero, right], "z": [zero, bottom]},
        {"shape": "polygon", "points": corners[:: random.choice([1, -1])]},
    ]
    extras = [
        {"shape": "polygon", "points": [corners[0], corners[1], [random.choice([0, size(1)]), size(-4)]]}
    ]
    extras.append({"shape": "rectangle", "y": [size(-4), zero], "z": [zero, size(1)]})
    if round_parts:
        extras += [
            {"shape": "circle", "centre": [size(1), size(1)], "diameter": size(1), "hole": True},
            {"shape": "rectangle", "y": [size(2), right], "z": [size(2), bottom], "hole": True},
            {
                "shape": "sector",
                "centre": [right, zero],
                "radius": size(2),
                "angles": [0, random.choice(["pi/2", "pi/3"])],
            },
        ]
    alone = [
        {
            "shape": "polygon",
            "points": [[0, 0], [right, size(1)], [size(1), bottom]] if round_parts else corners[:3],
        },
        {"shape": "circle", "centre": [0, 0], "diameter": right},
        {"shape": "sector", "centre": [0, 0], "radius": right, "angles": [0, "pi"]},
    ]
    parts = [random.choice(body), *random.sample(extras, random.randint(0, 2))]
    problem = {
        "kind": "section",
        "parts": [random.choice(alone)] if random.random() < 0.25 else parts,
        "assume": assume,
    }
    asks = random.sample(
        ["A", "y_S", "z_S", "I_y", "I_z", "I_yz", "I_1", "I_2", "phi_1"], random.randint(1, 6)
    )
    if random.random() < 0.35:
        problem |= {"M_y": values.load("couple")} | random.choice(
            [{}, {"N": values.load("force")}, {"M_z": values.load("couple")}]
        )
        asks += [f"sigma({right}, {zero})", *random.sample(["sigma_max", "sigma_min"], random.randint(0, 2))]
    return problem | {"ask": asks}


def odd_column(random):
    values = Values(random)
    ends = [random.choice(["clamp", "pin", "pin", "guide", "free"]) for _ in range(2)]
    if random.random() < 0.3:
        spring = random.choice(
            [
                {"type": "pin", "k_phi": values.stiffness(2, 1, "kNm")},
                {"type": "free", "k": values.stiffness(3, 3, "kN/m")},
            ]
        )
        ends[random.randint(0, 1)] = spring
    length, offset = values.length(random.randint(1, 3)), values.small_length()
    problem = {"kind": "column", "length": length, "EI": values.stiffness(), "ends": ends}
    asks = random.sample(["P_cr", "l_k"], random.randint(1, 2))
    if random.random() < 0.75:
        load = (
            values.stiffness(Fraction(1, 10), 2) if values.style == "scaled" else values.load("force", (1,))
        )
        problem |= {
            "load": load,
            "eccentricity": random.choice([offset, offset, [offset, offset], [offset, 0], 0]),
        }
        others = [
            f"w({length})",
            "M(0)",
            "Q(0)",
            "phi(0)",
            f"w({values.length(Fraction(1, 2))})",
            "w(x)",
            "M(x)",
            "w_max",
            "M_max",
        ]
        asks = asks[: random.randint(0, 1)] + random.sample(others, 3)
    return problem | {"ask": asks}


def odd_frame(random):
    values = Values(random, ("plain", "decimal", "units", "scaled", "symbols", "mixed"))
    names = random.choice(["ABCD", "ABCD", "1234", ["Fuss", "Ecke_1", "N", "S"]])
    height, width = random.randint(2, 4), random.randint(2, 5)
    grid = [
        (0, 0),
        (random.choice([0, 0, 1]), -height),
        (width, -random.choice([height, height, 1])),
        (width, 0),
    ]
    nodes = {name: [values.length(x), values.length(z)] for name, (x, z) in zip(names, grid, strict=True)}
    if values.style == "symbols" and random.random() < 0.6:
        nodes = dict(zip(names, [[0, 0], [0, "-h"], ["b", "-h"], ["b", 0]], strict=True))
    links, is_truss = list(pairwise(names)), random.random() < 0.25
    links += [(names[0], names[2]), (names[0], names[3])] * is_truss
    members = [{"from": a, "to": b} for a, b in (random.sample(link, 2) for link in links)]
    for member in members:
        member |= {"type": "bar"} if is_truss else {"EI": values.stiffness(random.randint(1, 2))}
        if random.random() < (0.7 if is_truss else 0.1):
            member["EA"] = values.stiffness(50, 2, "kN")
    if not is_truss and random.random() < 0.35:
        members[1]["hinges"] = [names[2]]
    first = random.choice(["pin"] if is_truss else ["pin", "pin", "clamp"])
    second = random.choice(
        [
            {"type": "roller"},
            {"type": "roller"},
            {"type": "pin"},
            {"type": "spring", "k": values.stiffness(3, 3, "kN/m")},
        ]
    )
    supports = [{"node": names[0], "type": first}, {"node": names[3], **second}]
    if random.random() < 0.15:
        supports[0]["settlement"] = values.small_length()
    loads = [
        {
            "type": "force",
            "node": random.choice(names),
            "x": values.load("force"),
            "z": random.choice([0, values.load("force")]),
        }
    ]
    if not is_truss:
        loads += [
            {"type": "couple", "node": names[1], "value": values.load("couple")},
            {
                "type": "line",
                "member": random.sample(random.choice(links), 2),
                random.choice("xz"): values.load("line"),
            },
            {"type": "line", "member": list(links[1]), "z": 0, "z_end": values.load("line")},
            {"type": "force", "member": list(links[0]), "at": values.length(1), "x": values.load("force")},
        ][: 4 - (values.style == "symbols")]
    asks = [f"R({names[3]})", f"H({names[0]})", f"{random.choice('uw')}({names[1]})"]
    asks += [
        f"{'N' if is_truss else name}({','.join(random.sample(random.choice(links), 2))})" for name in "NQM"
    ]
    return {
        "kind": "frame",
        "nodes": nodes,
        "members": members,
        "supports": supports[: 1 if first == "clamp" and random.random() < 0.4 else 2],
        "loads": random.sample(loads, min(len(loads), random.choice([0, 1, 2, 2, 3]))),
        "ask": random.sample(asks, 4),
    }


def odd_thin_wall(random):
    values = Values(random, ("plain", "decimal", "units", "scaled", "symbols"))
    h, b = values.length(random.randint(2, 4)), values.length(random.randint(1, 2))
    if values.style == "symbols":
        h, b = "h", "b"
    tips = {
        "A": [b, 0],
        "D": [random.choice([b, values.length(-1)]), h],
        "E": [values.length(-1), random.choice([0, values.length(-1)])],
    }
    links = [*random.sample([("A", "B"), ("C", "D"), ("B", "E")], random.randint(1, 3)), ("B", "C")]
    nodes = {"B": [0, 0], "C": [0, h]} | {
        name: tips[name] for name in tips if any(name in link for link in links)
    }
    asks = ["A", "y_S", "z_S", "I_y", "I_z", "I_yz", "y_M", "z_M", "H(B,C)", "flow(C,B)", "tau(B,C)"]
    return {
        "kind": "thin-wall",
        "nodes": nodes,
        "walls": [{"from": start, "to": end, "t": values.small_length()} for start, end in links],
        **{
            name: values.load("force")
            for name in random.choice([["Q_z"], ["Q_z"], ["Q_y"], ["Q_z", "Q_y"], []])
        },
        "ask": random.sample(asks + ["tau_max"] * (values.style != "symbols"), 5),
    }


def odd_grillage(random):
    values = Values(random, ("plain", "decimal", "units", "scaled", "mixed"))
    grid = [(0, 0), (2, 0), (random.choice([2, 2, 3]), random.choice([2, -1])), (4, 2)][
        : random.randint(2, 4)
    ]
    nodes = {name: [values.length(x), values.length(y)] for name, (x, y) in zip("ABCD", grid, strict=False)}
    links, tip = list(pairwise(nodes)), list(nodes)[-1]
    twist = random.choice([{}, {"GI_t": values.stiffness(2)}])
    prop = random.choice(
        [{"type": "pin"}, {"type": "fork_x"}, {"type": "spring", "k": values.stiffness(3, 3, "kN/m")}]
    )
    loads = [
        {"type": "force", "node": tip, "z": values.load("force")},
        {"type": "force", "member": list(links[0]), "at": values.length(1), "z": values.load("force")},
        {"type": "couple", "node": "B", random.choice("xy"): values.load("couple")},
        {"type": "line", "member": list(random.choice(links)), "z": values.load("line")},
        {"type": "line", "member": list(links[0]), "z": 0, "z_end": values.load("line")},
    ]
    return {
        "kind": "grillage",
        "nodes": nodes,
        "members": [{"from": start, "to": end, "EI": values.stiffness(), **twist} for start, end in links],
        "supports": [{"node": "A", "type": "clamp"}, {"node": tip, **prop}][: random.randint(1, 2)],
        "loads": random.sample(loads, random.randint(0, 3)),
        "ask": random.sample(
            ["R(A)", "M_x(A)", "M_y(A)", "w(B)", "phi_x(B)", "phi_y(B)", "Q(A,B)", "M(B,A)", "T(A,B)"], 4
        ),
    }


KINDS = {
    "thin-wall": odd_thin_wall,
    "grillage": odd_grillage,
    "beam": odd_beam,
    "section": odd_section,
    "column": odd_column,
    "frame": odd_frame,
}


def odd_problem(kind, seed):
    return KINDS[kind](Random(f"{kind}:{seed}"))
