"""What the Windows program needs of its system: streams, other processes, files, stacks and memory."""

import subprocess
import unittest

from windows_case import WindowsCase  # isort: skip (it extends the path)
from modules import gain, quantity

UNTIDY, TIDY = "node a:Int=1;\n", "node a: Int = 1;\n"
# Only a guard against a hang.
PATIENCE = 60


class Streams(WindowsCase):
    def test_no_byte_is_translated(self):
        # In text mode, Ctrl-Z would end the input.
        for text in b"// a\x1ab\r\n// c\r\n", b"// a\x1ab\n// c\n":
            self.assertEqual(subprocess.check_output([self.binary, "format", "-"], input=text), text)

    def test_the_protocol_counts_the_bytes_of_a_text_with_crlf(self):
        client = self.server()
        document = {"textDocument": {"uri": "untitled:a"}}
        client.open("untitled:a", "// é\r\nnode a:Int=1;\r\nnode b: Int = @a + 41;\r\n")
        hover = client.ask("textDocument/hover", document | {"position": {"line": 2, "character": 5}})
        self.assertIn("42", hover["result"]["contents"]["value"])

    def test_a_device_is_refused(self):
        self.assert_rejected("device", "NUL")


class Editor(WindowsCase):
    def test_the_server_lives_as_long_as_the_editor(self):
        with self.other_program() as editor:
            client = self.server(processId=editor.windows_id)
            self.assertEqual(client.ask("workspace/symbol", {"query": "a"})["result"], [])
        self.assertEqual(client.process.wait(PATIENCE), 1)


class Writing(WindowsCase):
    def files(self):
        return {file.name: file.read_text() for file in self.folder.iterdir()}

    def test_the_file_is_replaced_in_one_step(self):
        self.write({"m.gcl": UNTIDY})
        with (self.folder / "m.gcl").open() as original:
            self.assertEqual(self.command("format").returncode, 0)
            self.assertEqual(original.read(), UNTIDY)
        self.assertEqual(self.files(), {"m.gcl": TIDY})

    def test_a_file_that_another_program_holds_stays_whole(self):
        self.write({"held.gcl": UNTIDY, "other.gcl": UNTIDY})
        with self.other_program("held.gcl"):
            self.assertEqual(self.evaluate("held.gcl")["node"], {"a": 1})
            done = self.command("format")
        self.assertEqual((done.returncode, done.stdout), (1, "Formatted: other.gcl\n"))
        self.assertIn("cannot write held.gcl", done.stderr)
        self.assertEqual(self.files(), {"held.gcl": UNTIDY, "other.gcl": TIDY})

    def test_a_read_only_file_is_left_alone(self):
        self.write({"m.gcl": UNTIDY})
        (self.folder / "m.gcl").chmod(0o444)
        self.assertIn("cannot write m.gcl: it is read-only", self.command("format").stderr)
        self.assertEqual(self.files(), {"m.gcl": UNTIDY})


class Models(WindowsCase):
    def test_the_deepest_model_fits_the_stack_of_every_thread(self):
        deep = "-" * 100 + "@d{}()::y"
        dags = "".join(f"dag d{n + 1} {{ pub node y: Int = {deep.format(n)}; }}\n" for n in range(190))
        text = f"node a: Int = @d190()::y;\ndag d0 {{ pub node y: Int = 4321; }}\n{dags}"
        self.write({"a.gcl": text, "b.gcl": text})
        self.assertEqual(self.evaluate("a.gcl")["node"], {"a": 4321})
        self.assertEqual(self.command("check").stdout, "ok: a.gcl\nok: b.gcl\n")
        client = self.server()
        client.open("untitled:a", text)
        sliced = client.ask("graphcal/slice", {"textDocument": {"uri": "untitled:a"}, "code": "a"})
        self.assertIn("4321", str(sliced))

    def test_a_plugin_is_read_as_bytes_and_runs(self):
        # This section's name holds what text mode would change.
        self.write({"lib/gain.wasm": gain(quantity(Mass=1)) + b"\0\4\3\r\n\x1a"})
        source = 'import plugin "lib/gain.wasm" as amp { fn twice(x: Mass) -> Mass; }\n'
        self.write({"m.gcl": source + "node m: Mass = amp::twice(21.0 kg);\n"})
        self.assertEqual(self.evaluate("m.gcl")["node"]["m"]["si_value"], 42)

    def test_time_zones_need_no_database(self):
        # Under Wine, /usr/share/zoneinfo is this machine's only while the current drive is Z.
        self.mount("q:")
        for instant, zone, shown in (
            ("2024-07-01", "US/Eastern", "08:00:00-04:00"),
            ("2124-07-01", "Europe/Berlin", "14:00:00+02:00"),
            ("1960-07-01", "Africa/Monrovia", "11:15:30-00:44:30"),
        ):
            self.write({"m.gcl": f'node t: Datetime = datetime("{instant}T12:00:00Z") -> "{zone}";'})
            self.assertIn(f"{instant}T{shown}[{zone}]", self.command("eval", "m.gcl").stdout)


if __name__ == "__main__":
    unittest.main()
