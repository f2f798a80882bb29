"""Time zones come from the program itself, unless TZDIR has them."""

import os
import struct
import subprocess
import unittest

from command_case import BINARY, CommandCase


def fixed_zone(seconds_east):
    """A TZif file of version 1 with one offset and no changes."""
    return struct.pack(">4s16x6l l2B4s", b"TZif", 0, 0, 0, 0, 1, 4, seconds_east, 0, 0, b"ZZZ")


class TimeZones(CommandCase):
    def noon_in(self, zone):
        self.write({"m.gcl": f'node t: Datetime = datetime("2024-01-01T12:00:00Z") -> "{zone}";'})
        done = subprocess.run(
            [BINARY, "eval", "m.gcl"],
            cwd=self.folder,
            env={**os.environ, "TZDIR": "zones"},
            capture_output=True,
            text=True,
            check=False,
        )
        return done.stdout.strip().removeprefix("t = 2024-01-01T") or done.stderr

    def test_no_database_is_needed(self):
        self.assertEqual(self.noon_in("US/Eastern"), "07:00:00-05:00[US/Eastern]")

    def test_a_chosen_folder_wins_where_it_has_the_zone(self):
        self.write({"Asia/Tokyo": fixed_zone(3600), "Site/Rig": fixed_zone(-90)}, under="zones")
        self.assertEqual(self.noon_in("Asia/Tokyo"), "13:00:00+01:00[Asia/Tokyo]")
        self.assertEqual(self.noon_in("site/rig"), "11:58:30-00:01:30[Site/Rig]")
        self.assertEqual(self.noon_in("Asia/Seoul"), "21:00:00+09:00[Asia/Seoul]")
        self.assertIn("time zone", self.noon_in("Site"))


if __name__ == "__main__":
    unittest.main()
