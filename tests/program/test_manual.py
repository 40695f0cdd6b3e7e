"""The manual's commands run, and its links lead somewhere."""
import os
import re
import subprocess
from pathlib import Path

from harness import ROOT, InFolder

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text(), re.S)


def prose(page):
    return re.sub(r"```.*?```", "", page.read_text(), flags=re.S)


def anchors(page):
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-")
            for title in re.findall(r"(?m)^#+ (.*)", prose(page))}


class Manual(InFolder):
    def test_the_tutorial(self):
        path = f"{Path(os.environ['PORTIQUE']).parent}:{os.environ['PATH']}"
        done = subprocess.run(["sh", "-ec", "".join(blocks(ROOT / "docs" / "tutorial.md", "sh"))], cwd=self.folder,
                              env=os.environ | {"PATH": path}, capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, done.stderr)
        sheet = (self.folder / "sheet.yaml").read_text().replace("claimed: 101.5", "claimed: 110.5")
        self.assertIn("two digits swapped", self.run_program("verify", self.write("slip.yaml", sheet), status=1).stdout)

    def test_the_first_model(self):
        self.run_program("run", self.write("portal.yaml", blocks(ROOT / "README.md", "yaml")[0]), "--strict")

    def test_links(self):
        for page in PAGES:
            for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", prose(page)):
                with self.subTest(page=page.name, link=f"{target}#{anchor}"):
                    linked = page.parent / target if target else page
                    self.assertTrue(linked.exists())
                    if anchor:
                        self.assertIn(anchor, anchors(linked))

    def test_the_readme_lists_every_page(self):
        self.assertEqual([page.name for page in PAGES[1:] if f"(docs/{page.name})" not in prose(PAGES[0])], [])
