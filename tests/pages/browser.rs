//! Makes a page in a temporary folder, and runs a script on it in headless Chromium.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use serde_json::Value;

use crate::folder::BINARY;
pub use crate::folder::Folder;

/// What every script may call.
const PRELUDE: &str = r#"
const all = (selector) => [...document.querySelectorAll(selector)];
const one = (selector) => document.querySelector(selector);
const texts = (selector) => all(selector).filter((it) => it.checkVisibility()).map((it) => it.textContent);
const enter = (control, value) => {
  control.value = value;
  for (const event of ["input", "change"]) control.dispatchEvent(new Event(event));
};
const fitsAcross = () => document.documentElement.scrollWidth <= innerWidth;
const isInView = (it) => ((box) => box.top >= 0 && box.top < innerHeight)(it.getBoundingClientRect());
const pause = () => new Promise((resume) => setTimeout(resume, 100));
const back = async () => {
  history.back();
  await new Promise((resume) => addEventListener("popstate", resume, { once: true }));
  await pause();
};
"#;

/// Runs SCRIPT once the page has loaded. An error anywhere on the page is the result instead.
const HARNESS: &str = r#"
const finish = (result) => console.log(`RESULT ${encodeURIComponent(JSON.stringify(result))} END`);
addEventListener("error", (event) => finish(event.message));
addEventListener("load", () => pause().then(async () => { SCRIPT }).then(finish, (error) => finish(error.stack)));
"#;

/// No window of Chromium is as narrow as a phone, but a frame can be.
const PHONE: &str = r#"<iframe src="tested.html" width="360" height="640"></iframe>
<script>setTimeout(() => console.log('RESULT "the script did not end" END'), 120000)</script>"#;

/// A name that would run a script if a page took it for markup.
pub const MARKUP: &str = "<img src=x onerror=document.body.remove()>&amp;\"#%";

impl Folder {
    #[track_caller]
    pub fn run(&self, arguments: &str) {
        self.run_to_exit(arguments, 0);
    }

    #[track_caller]
    pub fn run_to_exit(&self, arguments: &str, status: i32) {
        let mut command = self.program(BINARY);
        command.args(shlex::split(arguments).unwrap());
        let output = command.output().unwrap();
        assert_eq!(
            output.status.code(),
            Some(status),
            "{}",
            String::from_utf8_lossy(&output.stderr)
        );
    }

    /// What `script`, the body of an async function, returns on `page.html` at a phone's width.
    #[track_caller]
    pub fn evaluate(&self, script: &str) -> Value {
        let page = self.read("page.html");
        let call = HARNESS.replace("SCRIPT", script);
        self.write("tested.html", format!("{page}<script>{{ {PRELUDE} {call} }}</script>"));
        self.write("phone.html", PHONE);

        let mut browser = Command::new("chromium")
            // Its sandbox does not start as root, which CI is. The page is our own.
            .args(["--headless", "--no-sandbox", "--disable-gpu"])
            .args(["--disable-background-networking", "--enable-logging=stderr"])
            .arg(format!("--user-data-dir={}", self.path("profile").display()))
            .arg(self.path("phone.html"))
            .stderr(Stdio::piped())
            .spawn()
            .expect("chromium is not on the PATH");
        let mut log = BufReader::new(browser.stderr.take().unwrap()).lines().map_while(Result::ok);
        let result = log.find_map(|line| {
            let (result, _) = line.split_once("\"RESULT ")?.1.split_once(" END")?;
            Some(percent_encoding::percent_decode_str(result).decode_utf8_lossy().into_owned())
        });
        browser.kill().unwrap();
        browser.wait().unwrap();
        serde_json::from_str(&result.expect("chromium ended without a result")).unwrap()
    }
}
