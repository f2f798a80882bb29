#include "tests/ide/support.hpp"

namespace graphcal::ide {
namespace {

std::string with_cursor(std::string text, std::string_view place) {
    if (place.empty()) return text;
    REQUIRE(holds(text, place));
    return text.insert(text.find(place), "$0");
}

}  // namespace

std::string budget(std::string_view place) {
    return with_cursor(R"(pub index Part = { Radio, Camera };
pub index Mode = {
    // Only what keeps it alive.
    Safe,
    Busy,
};
pub index Phase = { Launch, Cruise };
// Drawn *when* on.
param draw: Power[Part],
// Flight units.
const node fitted: Int[Part],
param active: Bool[Part, Mode]
  = table[Part, (_, _, Mode)] {
      : _, _, Safe, Busy;
      Radio: 8.0 W, 1, true, true;
      Camera: 0.022 kW, 2, false, true;
  };
param heat: Power[Phase, Part],
param heated: Bool[Phase, Part, Mode]
  = table[Phase, Part, (_, Mode)] {
      [Phase#Launch]
      : _, Safe, Busy;
      Radio: 1.0 W, true, false;
      Camera: 2.0 W, true, true;
      [Phase#Cruise]
      : _, Safe, Busy;
      Radio: 3.0 W, false, false;
      Camera: 4.0 W, false, true;
  };
node total: Power = sum(for p: Part { @draw[p] * to_float(@fitted[p]) }) -> W;
node load: Power[Mode] = for k: Mode { sum(for q: Part { if @active[q, k] { @draw[q] } else { 0.0 W } }) };
assert enough = @total < 60.0 W;
)",
                       place);
}

std::string fleet(std::string_view place) {
    return with_cursor(R"(//- /ws/graphcal.toml
[package]
name = "fleet"
//- /ws/src/fleet/shared.gcl
pub type Tank { Tank(volume: Volume) }
pub const node margin: Dimensionless = 1.5;
pub dag double {
    param x: Mass;
    pub node y: Mass = 2.0 * @x;
}
//- /ws/src/fleet/stage.gcl
// Without fuel.
param dry: Mass = 100.0 kg;
pub node wet: Mass = @dry + 50.0 kg;
//- /ws/src/fleet/main.gcl
import fleet.shared;
import fleet.shared::{ type Tank, Tank, margin as reserve };
include fleet.stage(dry: 200.0 kg) as upper;
include fleet.stage(dry: 400.0 kg)::{ wet };
node tank: Tank = Tank(volume: 2.0 m^3);
node room: Volume = @tank.volume * @reserve * shared::margin;
node all: Mass = @upper::wet + @wet + @shared.double(x: 1.0 kg)::y;
)",
                       place);
}

}  // namespace graphcal::ide
