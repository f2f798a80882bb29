"""`graphcal-ls slice` from the outside. The first argument is the binary."""

import os
import pty
import select
import subprocess
import sys
import tempfile
import termios
import time
import unittest

BINARY = os.path.abspath(sys.argv.pop(1))
PATIENCE_SECONDS = 60


def run(*arguments: str, script: str = "") -> tuple[int, str, str]:
    done = subprocess.run(
        [BINARY, "slice", *arguments], input=script, capture_output=True, text=True, check=False
    )
    return done.returncode, done.stdout, done.stderr


class Terminal:
    """The console on a pseudo-terminal."""

    def __init__(self, home: str) -> None:
        self.process, self.device = pty.fork()
        if self.process == 0:
            os.execve(BINARY, [BINARY, "slice"], {"HOME": home, "TERM": "dumb"})
        self.until(">> ")

    def until(self, prompt: str) -> str:
        seen = b""
        while prompt.encode() not in seen:
            if not select.select([self.device], [], [], PATIENCE_SECONDS)[0]:
                raise TimeoutError(seen)
            seen += os.read(self.device, 4096)
        return seen.decode()

    def type(self, keys: str, prompt: str = "\n>> ") -> str:
        # Keys that arrive before the editor has taken the terminal are not edited.
        deadline = time.monotonic() + PATIENCE_SECONDS
        while termios.tcgetattr(self.device)[3] & termios.ICANON and time.monotonic() < deadline:
            time.sleep(0.01)
        os.write(self.device, keys.encode())
        return self.until(prompt)

    def leave(self, keys: str) -> int:
        self.type(keys, "\n")
        status = os.waitpid(self.process, 0)[1]
        os.close(self.device)
        return status


class Command(unittest.TestCase):
    def test_text_shows_what_no_semicolon_silences(self) -> None:
        self.assertEqual(run("-e", "A = [1 2; 3 4]; A(:, end), x = 1"), (0, "ans =\n   2\n   4\nx = 1\n", ""))

    def test_json_is_a_line_for_each_value(self) -> None:
        self.assertEqual(
            run("--format", "json", "-e", "[1 0.5; NaN -Inf], {true, 'a\"'}")[1].splitlines(),
            [
                '{"size":[2,2],"data":[1,"NaN",0.5,"-Inf"]}',
                '{"size":[1,2],"data":[{"size":[1,1],"data":[true]},{"size":[1,1],"data":["a\\""]}]}',
            ],
        )

    def test_csv_keeps_text_as_text(self) -> None:
        self.assertEqual(
            run("--format", "csv", "-e", "{-1, 'a,\"b'; '=1+1', 0.1}")[1], '-1,"a,""b"\n"\'=1+1",0.1\n'
        )

    def test_a_script_stops_at_its_first_error(self) -> None:
        status, output, error = run(script="v = 1:3;\nv(1)\nv(4)\nv(2)\n")
        self.assertEqual((status, output), (1, "ans = 1\n"))
        self.assertTrue(error.startswith("error[MATLAB:IndexOutOfBounds]: line 3: index 4"), error)

    def test_commands(self) -> None:
        script = "sum = 1; b = 2;\nclear sum\nsum([1 2]);\nwho\nexit\nb\n"
        self.assertEqual(run("--format", "csv", script=script), (0, "ans\nb\n", ""))

    def test_clear_in_a_function_spares_its_caller(self) -> None:
        self.assertEqual(run("-e", "function f(), clear; end; x = 1; f; x"), (0, "x = 1\n", ""))

    def test_explain_runs_nothing(self) -> None:
        status, output, _ = run("--explain", "-e", "x = 1; x(9)")
        self.assertEqual(status, 0)
        self.assertIn("Index(1)\n", output)

    def test_empty_code_does_not_read_standard_input(self) -> None:
        self.assertEqual(run("-e", "", script="1"), (0, "", ""))

    def test_an_unknown_format_is_a_usage_error(self) -> None:
        self.assertEqual(run("--format", "xml", "-e", "1")[0], 2)

    def test_console(self) -> None:
        with tempfile.TemporaryDirectory() as home:
            terminal = Terminal(home)
            terminal.type("budget = [1 2\n", ".. ")
            terminal.type("3 4];\n")
            self.assertIn("MATLAB:IndexOutOfBounds", terminal.type("budget(9)\n"))
            terminal.type("abandoned", "abandoned")
            terminal.type("\x03")
            terminal.type("ones(1000)\n", "ans =")
            os.write(terminal.device, b"\x03")
            self.assertIn("MATLAB:Interrupted", terminal.until("\n>> "))
            self.assertIn("ans = 4", terminal.type("budg\t(end)\n"))
            terminal.type("6 * 7\n")
            self.assertEqual(terminal.leave("\x04"), 0)

            terminal = Terminal(home)
            self.assertIn("ans = 42", terminal.type("\x10\n"))
            self.assertEqual(terminal.leave("exit\n"), 0)


if __name__ == "__main__":
    unittest.main()
