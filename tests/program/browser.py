"""Drives a headless Chromium through its DevTools pipe, which opens no port."""
import base64
import fcntl
import json
import os
import select
import subprocess
import tempfile

FLAGS = ("--headless",  "--disable-gpu", "--remote-debugging-pipe", "--window-size=1200,900",
         "--disable-background-networking", "--disable-component-update", "--disable-dev-shm-usage", "--no-first-run",
         "--disable-quic", "--disable-sync")
# Chromium does not start as root with its sandbox.
AS_ROOT = ("--no-sandbox",) if os.geteuid() == 0 else ()


class Browser:
    def __init__(self):
        self.profile = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        (theirs_in, self.out), (self.inward, theirs_out) = os.pipe(), os.pipe()

        def as_3_and_4():
            for target, source in zip((3, 4), [fcntl.fcntl(end, fcntl.F_DUPFD, 10) for end in (theirs_in, theirs_out)]):
                os.dup2(source, target)

        command = ["chromium", *FLAGS, *AS_ROOT, f"--user-data-dir={self.profile.name}"]
        self.process = subprocess.Popen(command, close_fds=False, preexec_fn=as_3_and_4,
                                        stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        os.close(theirs_in)
        os.close(theirs_out)
        self.pending, self.count, self.session, self.events = b"", 0, None, []
        target = self.call("Target.createTarget", url="about:blank")["targetId"]
        self.session = self.call("Target.attachToTarget", targetId=target, flatten=True)["sessionId"]
        for domain in ("Page", "Runtime", "Network", "Log"):
            self.call(f"{domain}.enable")

    def close(self):
        os.close(self.out)
        os.close(self.inward)
        try:
            self.process.wait(20)
        finally:
            self.process.kill()
            self.profile.cleanup()

    def receive(self):
        while b"\0" not in self.pending:
            more = os.read(self.inward, 1 << 20) if select.select([self.inward], [], [], 180)[0] else b""
            if not more:
                raise RuntimeError("Chromium does not answer")
            self.pending += more
        message, _, self.pending = self.pending.partition(b"\0")
        self.events.append(json.loads(message))
        return self.events[-1]

    def call(self, method, **params):
        self.count += 1
        message = {"id": self.count, "method": method, "params": params}
        os.write(self.out, json.dumps(message | ({"sessionId": self.session} if self.session else {})).encode() + b"\0")
        while (answer := self.receive()).get("id") != self.count:
            pass
        if "error" in answer:
            raise RuntimeError(answer["error"])
        return answer["result"]

    def open(self, path):
        self.events = []
        self.call("Page.navigate", url=path.as_uri())
        while not any(event.get("method") == "Page.loadEventFired" for event in self.events):
            self.receive()

    def value(self, expression):
        found = self.call("Runtime.evaluate", expression=expression, returnByValue=True, awaitPromise=True)
        if "exceptionDetails" in found:
            raise RuntimeError(found["exceptionDetails"])
        return found["result"].get("value")

    def settle(self):
        self.value("new Promise((done) => "
                   "setTimeout(() => requestAnimationFrame(() => requestAnimationFrame(done)), 60))")

    def choose(self, control, text):
        self.value(f"""{{const list = document.getElementById('{control}');
                         list.selectedIndex = [...list.options].findIndex((option) => option.text ===
                             {json.dumps(text)});
                         if (list.selectedIndex < 0) throw new Error('no such option');
                         list.dispatchEvent(new Event('change'));}}""")
        self.settle()

    def mouse(self, kind, x, y):
        self.call("Input.dispatchMouseEvent", type=kind, x=x, y=y, button="left", buttons=1, clickCount=1)

    def picture(self):
        return self.value("document.getElementById('scene').toDataURL()")

    def pdf(self):
        return base64.b64decode(self.call("Page.printToPDF", preferCSSPageSize=True)["data"])

    def complaints(self):
        """Whatever reached the console, and every request beyond the page itself."""
        told = [event for event in self.events
                if event.get("method") in ("Runtime.consoleAPICalled", "Runtime.exceptionThrown", "Log.entryAdded")]
        asked = [event["params"]["request"]["url"] for event in self.events
                 if event.get("method") == "Network.requestWillBeSent"]
        return told + [url for url in asked[1:] if not url.startswith("data:")]
