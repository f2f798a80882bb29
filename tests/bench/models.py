"""Generated models for the benchmark, in the current edition or in classic."""

import random
from dataclasses import dataclass
from pathlib import Path

# Every entry file has this head, so that the same edits can be made to each.
HEAD = """\
pub index Duty = { Idle, Normal, Peak };
param hours: Time[Duty] = table[Duty] {
    Idle:   9.0 s;
    Normal: 4.0 s;
    Peak:   1.0 s;
};
node cycle: Time = sum(@hours);
param knob: Dimensionless = 1.25;
"""


@dataclass
class Model:
    files: dict[str, str]
    entry: str = "main.gcl"

    def write(self, root: Path) -> None:
        for name, text in self.files.items():
            (root / name).parent.mkdir(parents=True, exist_ok=True)
            (root / name).write_text(text)


def pump(number: int, boost: str, public: str = "") -> str:
    """Ten declarations: one pump of a line of five."""
    inlet = f"@outlet_{number - 1}" if number % 5 else f"{boost} * 100.0 kPa"
    return f"""\
param flow_{number}: Volume / Time = 0.0{10 + number % 80} m^3/s;
param bore_{number}: Length = {80 + number % 120}.0 mm;
param rise_{number}: Pressure = {150 + number % 400}.0 kPa;
param efficiency_{number}: Dimensionless = 0.{60 + number % 30};
node area_{number}: Area = PI * @bore_{number} * @bore_{number} / 4.0;
node speed_{number}: Velocity = @flow_{number} / @area_{number};
node inlet_{number}: Pressure = {inlet};
{public}node outlet_{number}: Pressure = @inlet_{number} + @rise_{number} -> kPa;
node shaft_{number}: Power = @flow_{number} * @rise_{number} / @efficiency_{number} -> kW;
assert primed_{number} = @inlet_{number} > 20.0 kPa;

"""


def plant(pumps: int) -> Model:
    body = "".join(pump(number, "1.0" if number else "@knob") for number in range(pumps))
    return Model({"main.gcl": f"{HEAD}node watched: Pressure = @outlet_4;\n{body}"})


def table(scale: int) -> Model:
    draw, rows = random.Random(5), 1000 * scale
    cells = "".join(
        f"    Run{row}: {777 if row == rows // 2 else draw.randint(2, 90)}.0 m,"
        f" {draw.randint(1, 40)}.5 A, {draw.randint(1, 4)},"
        f" 0.{draw.randint(1, 9)}, {draw.choice(['true', 'false'])};\n"
        for row in range(rows)
    )
    return Model(
        {
            "main.gcl": f"""{HEAD}node watched: Length = @knob * sum(for c: Cable {{
    if @buried[c] {{ @length[c] * to_float(@cores[c]) }} else {{ 0.0 m }}
}});
pub index Cable = {{ {", ".join(f"Run{row}" for row in range(rows))} }};
param length: Length[Cable],
param load: ElectricCurrent[Cable],
param cores: Int[Cable],
param derating: Dimensionless[Cable],
param buried: Bool[Cable] = table[Cable, (_, _, _, _, _)] {{
    : _, _, _, _, _;
{cells}}};
"""
        }
    )


def project(scale: int, classic: bool) -> Model:
    stations, member = 100 * scale, "." if classic else "::"
    files = {"graphcal.toml": '[package]\nname = "network"\n'}
    for station in range(stations):
        pumps = "".join(pump(number, "@boost", "pub ") for number in range(5))
        files[f"src/network/station_{station}.gcl"] = f"param boost: Dimensionless = 1.0;\n{pumps}"
    uses = "".join(
        f"include network.station_{each}(boost: {'1.5' if each else '@knob'}) as s{each};\n"
        f"node delivery_{each}: Pressure = @s{each}{member}outlet_4;\n"
        for each in range(stations)
    )
    files["src/network/main.gcl"] = f"{HEAD}node watched: Pressure = @delivery_0;\n{uses}"
    return Model(files, "src/network/main.gcl")


def sweep(bores: int, classic: bool) -> Model:
    """250 flows for each bore. floors.cpp has the same loop."""
    axis, least, flow, bore = (
        ("linspace", "min", "q", "d") if classic else ("range", "minimum", "coord(q)", "coord(d)")
    )
    return Model(
        {
            "main.gcl": f"""{HEAD}node watched: Dimensionless = {least}(for d: Bore {{
    sum(for q: Flow {{ @knob * {flow} * {flow} / ({bore} + {flow}) }})
}});
index Bore = {axis}(1.0, {bores}.0, step: 1.0);
index Flow = {axis}(1.0, 250.0, step: 1.0);
"""
        }
    )


def recurrence(steps: int) -> Model:
    """A record that is stepped through time, of which one number is kept."""
    end = f"{(steps - 1) / 1000} s"
    return Model(
        {
            "main.gcl": f"""{HEAD}node watched: Length = unfold(
    Step,
    State(height: 0.0 m, speed: 0.0 m/s, fuel: 900.0 kg),
    |was, before, now| State(
        height: was.height + was.speed * (coord(now) - coord(before)),
        speed: was.speed + (@knob * (20.0 kN) / (was.fuel + 600.0 kg) - 9.81 m/s^2) * (coord(now) - coord(before)),
        fuel: was.fuel - (coord(now) - coord(before)) * 0.4 kg/s,
    )
)[nearest_key(Step, {end})].height;
type State {{ State(height: Length, speed: Velocity, fuel: Mass) }}
index Step = range(0.0 s, {end}, step: 0.001 s);
"""
        }
    )


def calls(count: int) -> Model:
    """A dag that is called once for each entry of an axis."""
    return Model(
        {
            "main.gcl": f"""{HEAD}node watched: Pressure = sum(for d: Bore {{
    @pipe(flow: @knob * 0.01 m^3/s, bore: coord(d))::loss
}});
index Bore = range(1.0 mm, {count}.0 mm, step: 1.0 mm);
dag pipe {{
    param flow: Volume / Time;
    param bore: Length;
    node area: Area = PI * @bore * @bore / 4.0;
    node speed: Velocity = @flow / @area;
    pub node loss: Pressure = 0.02 * 30.0 m / @bore * 500.0 kg/m^3 * @speed * @speed;
}}
"""
        }
    )


def heavy() -> Model:
    """Takes seconds to evaluate."""
    return Model(
        {
            "main.gcl": f"""{HEAD}node watched: Dimensionless = @knob * 2.0;
index Step = range(1.0, 20000.0, step: 1.0);
node slow: Dimensionless = sum(for a: Step {{ sum(for b: Step {{ ln(@knob * coord(a) + coord(b)) }}) }});
"""
        }
    )


def all_models(scale: int, classic: bool) -> dict[str, Model]:
    models = {
        "small": plant(5 * scale),
        "wide": plant(200 * scale),
        "table": table(scale),
        "project": project(scale, classic),
        "sweep": sweep(400 * scale, classic),
    }
    # An axis has at most a million entries.
    if classic or scale > 5:
        return models
    return models | {"unfold": recurrence(200_000 * scale), "calls": calls(50_000 * scale)}
