"""Shows the check of layering each kind of fault, in small trees that are made for the purpose."""

import tempfile
import unittest
from pathlib import Path

from layering import layering_faults


def faults_of(files: dict[str, str]) -> list[str]:
    with tempfile.TemporaryDirectory() as folder:
        for name, text in files.items():
            path = Path(folder, name)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text, encoding="utf-8")
        return layering_faults(Path(folder))


class LayeringTest(unittest.TestCase):
    def test_a_sound_tree_has_no_faults(self) -> None:
        files = {
            "runtime-lib/core/memory/a.hpp": '#include <vector>\n#include "scm2cpp/value.hpp"',
            "runtime-lib/scheme/scheme/base.sld": "",
            "transpiler/cps/a.hpp": '#include "tree/a.hpp"\n// #include "driver/a.hpp"',
            "transpiler/cps/analysis/a.hpp": '#include "cps/a.hpp"',
            "transpiler/cps/convert/a.hpp": '#include "cps/a.hpp"\n#include "cps/analysis/a.hpp"',
        }
        self.assertEqual(faults_of(files), [])

    def test_a_later_folder_is_refused_however_it_is_spelt(self) -> None:
        fault = (
            "runtime-lib/platform/a.def:2: error: runtime-lib/platform may not use runtime-lib/core"
        )
        for line in [
            '#include "core/b.hpp"',
            "#  include <core/b.hpp>",
            '#include "../core/b.hpp"',
        ]:
            files = {"runtime-lib/platform/a.def": f"\n{line}", "runtime-lib/core/b.hpp": ""}
            self.assertEqual(faults_of(files), [fault])

    def test_later_stages_may_not_use_the_front_end(self) -> None:
        for user in ["tree", "cps", "passes", "backend"]:
            for used in ["reader", "expander"]:
                source = f"transpiler/{user}/inner/a.cpp"
                self.assertEqual(
                    faults_of({source: f'#include "{used}/b.hpp"'}),
                    [f"{source}:1: error: transpiler/{user} may not use transpiler/{used}"],
                )

    def test_loose_files_and_a_subfolder_may_not_include_each_other(self) -> None:
        files = {
            "transpiler/source/a.cpp": '#include "source/messages/b.def"',
            "transpiler/source/messages/b.def": '#include "source/c.hpp"',
        }
        fault = (
            "transpiler/source: error: folders include one another: "
            "transpiler/source -> transpiler/source/messages -> transpiler/source\n"
            "  transpiler/source/a.cpp:1: includes transpiler/source/messages/b.def\n"
            "  transpiler/source/messages/b.def:1: includes transpiler/source/c.hpp"
        )
        self.assertEqual(faults_of(files), [fault])

    def test_a_longer_cycle_is_reported_once(self) -> None:
        files = {
            f"runtime-lib/core/{user}/x.hpp": f'#include "core/{used}/x.hpp"'
            for user, used in zip("abcd", "bcdb")
        }
        [fault] = faults_of(files)
        self.assertIn(" -> ".join(f"runtime-lib/core/{name}" for name in "bcdb"), fault)

    def test_primitives_have_no_loose_files(self) -> None:
        [fault] = faults_of(
            {"runtime-lib/primitives/a.cpp": "", "runtime-lib/primitives/t/b.cpp": ""}
        )
        self.assertRegex(fault, "^runtime-lib/primitives/a.cpp: error: .* subfolders$")

    def test_no_file_is_outside_the_layers(self) -> None:
        for name in ["transpiler/new/a.cpp", "runtime-lib/a.hpp", "runtime-lib/include/new/a.h"]:
            [fault] = faults_of({name: ""})
            self.assertRegex(fault, f"^{name}: error: .* is not among the LAYERS")


if __name__ == "__main__":
    unittest.main()
