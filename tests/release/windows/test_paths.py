"""The many names that a file has on Windows, on the command line and in the protocol."""

import json
import unittest
from urllib.parse import quote, unquote

from windows_case import LIBRARY, MAIN, PACKAGE, USE_OF_BOLT, WindowsCase, spelled

WRONG = "node a: Int = @b;\n"


class Arguments(WindowsCase):
    def total(self, name):
        return self.evaluate(name)["node"]["total"]["si_value"]

    def test_each_spelling_of_a_path_finds_the_package(self):
        self.write(PACKAGE)
        whole = spelled(self.folder / MAIN)
        for name in (
            whole,
            "z" + whole[1:],
            whole.replace("\\", "/"),
            whole[2:],
            "\\\\?\\" + whole,
            "src\\p\\main.gcl",
            ".\\src/p\\..\\p\\main.gcl",
            "Z:src\\p\\main.gcl",
            "SRC\\P\\MAIN.GCL",
            spelled(self.folder) + "\\",
        ):
            with self.subTest(name):
                self.assertEqual(self.total(name), 6)

    def test_a_package_at_the_root_of_another_drive(self):
        self.write(PACKAGE)
        self.mount("q:")
        self.assertEqual(self.total("Q:\\src\\p\\main.gcl"), 6)
        self.assertEqual(self.command("check", "q:\\").stdout.count("ok: "), 2)

    def test_a_package_at_the_root_of_a_drive_from_a_folder_inside_it(self):
        self.write(PACKAGE | {"notes/todo.txt": ""})
        self.mount("q:")
        self.folder /= "notes"
        self.assertEqual(self.total("..\\src\\p\\main.gcl"), 6)

    def test_a_package_on_a_network_share(self):
        self.write(PACKAGE | {LIBRARY: PACKAGE[LIBRARY].replace(": ", ":")})
        self.mount("unc/files/budgets")
        self.assertEqual(self.total("\\\\files\\budgets\\src\\p\\main.gcl"), 6)
        self.assertEqual(self.total("//files/budgets/src/p/main.gcl"), 6)
        self.assertEqual(self.command("format", "\\\\files\\budgets").returncode, 0)
        self.assertEqual((self.folder / LIBRARY).read_text(), PACKAGE[LIBRARY])

    def test_names_and_arguments_outside_the_code_page(self):
        self.write(PACKAGE | {"質量 é😀.gcl": "node a:Int=@b;"}, "Бюджет ñ")
        self.assertEqual(self.total(f"Бюджет ñ\\{MAIN}"), 6)
        self.assertIn("質量 é😀.gcl:1:", self.command("check").stderr)
        self.assertIn("質量 é😀.gcl", self.command("format", "Бюджет ñ").stdout)
        self.assertEqual((self.folder / "Бюджет ñ/質量 é😀.gcl").read_text(), WRONG)
        self.assertIn("質量😀", self.command("slice", "-e", 'x = "質量😀"').stdout)

    def test_a_path_of_more_than_260_characters(self):
        deep = "/".join(["a folder with a long name " + "x" * 30] * 6)
        self.write(PACKAGE | {LIBRARY: PACKAGE[LIBRARY].replace(": ", ":")}, deep)
        self.assertEqual(self.total(f"{deep}/{MAIN}"), 6)
        self.assertEqual(self.total(spelled(self.folder / deep / MAIN)), 6)
        self.assertEqual(self.command("format").stdout.count("Formatted"), 1)
        self.assertEqual((self.folder / deep / LIBRARY).read_text(), PACKAGE[LIBRARY])

    def test_a_file_that_is_named_in_two_cases_is_taken_once(self):
        self.write({"Model.gcl": WRONG})
        done = self.command("check", "--output-format=json", "Model.gcl", "MODEL.gcl", "model.gcl")
        self.assertEqual(len(json.loads(done.stdout)), 1, done.stdout)

    def test_writing_keeps_the_case_of_the_name(self):
        self.write({"Model.gcl": "node a:Int=1;"})
        self.assertEqual(self.command("format", "model.gcl").returncode, 0)
        files = {file.name: file.read_text() for file in self.folder.iterdir()}
        self.assertEqual(files, {"Model.gcl": "node a: Int = 1;\n"})

    def test_an_import_in_the_wrong_case_is_an_error_as_on_linux(self):
        self.write(PACKAGE | {MAIN: "import p.lib as one;\nimport p.Lib as two;\n"})
        done = self.command("check", "--edition=alpha.45", MAIN)
        self.assertEqual(done.returncode, 1)
        self.assertRegex(done.stderr, r"error\[M041\].*\n.*main.gcl:2:")

    def test_patterns_may_have_backslashes(self):
        self.write({"old/a.gcl": WRONG, "src/b.gcl": "node b: Int = 1;\n"})
        for pattern in "old\\", ".\\old\\a.gcl", spelled(self.folder / "old"):
            self.assertEqual(self.command("check", "--exclude", pattern).returncode, 0, pattern)

    def test_reports_for_ci_have_forward_slashes(self):
        self.write({"src/a b.gcl": WRONG})
        self.assertIn(
            "file=src/a b.gcl,", self.command("check", "--output-format=github", "src\\a b.gcl").stdout
        )
        self.assertIn('"src/a%20b.gcl"', self.command("check", "--output-format=sarif", ".\\src").stdout)


class Uris(WindowsCase):
    def assert_serves(self, root):
        """The client names the package's folder by this URI."""
        client = self.server(rootUri=root)
        client.open(f"{root}/{MAIN}", PACKAGE[MAIN])
        published = client.wait(lambda message: message.get("method") == "textDocument/publishDiagnostics")
        self.assertEqual(published["params"]["uri"], f"{root}/{MAIN}")
        self.assertEqual(published["params"]["diagnostics"], [])
        at = {"textDocument": {"uri": f"{root}/{MAIN}"}, "position": USE_OF_BOLT}
        changes = client.ask("textDocument/rename", at | {"newName": "nut"})["result"]["changes"]
        self.assertIn(f"{root}/{MAIN}", changes)
        self.assertCountEqual(
            [unquote(uri).lower() for uri in changes],
            [unquote(f"{root}/{name}").lower() for name in (MAIN, LIBRARY)],
        )

    def test_a_drive_in_either_case_and_escaped_or_not(self):
        self.write(PACKAGE)
        for drive in "z%3A", "z%3a", "Z%3A", "z:", "Z:":
            with self.subTest(drive):
                self.assert_serves(f"file:///{drive}{self.folder}")

    def test_a_network_share(self):
        self.write(PACKAGE)
        self.mount("unc/files/budgets")
        self.assert_serves("file://files/budgets")

    def test_long_names_outside_ascii(self):
        deep = "/".join(["Бюджет 質量 #1 100% " + "x" * 40] * 5)
        self.write(PACKAGE, deep)
        self.assert_serves(f"file:///z%3A{quote(str(self.folder / deep))}")

    def test_a_buffer_is_its_module_however_the_client_spells_it(self):
        self.write(PACKAGE)
        main = f"file:///z%3A{self.folder}/{MAIN}"
        for library in (
            f"file:///Z:{self.folder}/{LIBRARY}",
            f"file:///z%3A{self.folder}/{LIBRARY}".upper().replace("FILE", "file"),
            f"file:///z%3A{self.folder}/src%5Cp%5Clib.gcl",
        ):
            with self.subTest(library):
                client = self.server(rootUri=f"file:///z%3A{self.folder}")
                client.open(main, PACKAGE[MAIN])
                client.open(library, PACKAGE[LIBRARY].replace("2.0", "411.0"))
                at = {"textDocument": {"uri": main}, "position": USE_OF_BOLT}
                self.assertIn("411", json.dumps(client.ask("textDocument/hover", at)))
                self.assertEqual(client.ask("textDocument/definition", at)["result"]["uri"], library)
                renamed = client.ask("textDocument/rename", at | {"newName": "nut"})
                self.assertCountEqual(renamed["result"]["changes"], [main, library])


if __name__ == "__main__":
    unittest.main()
