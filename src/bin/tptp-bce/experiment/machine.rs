//! What a paper would say of the machine. It has no host name, since folders are published.

use std::env::consts::{ARCH, OS};
use std::{fs, thread};

/// Its processor, cores, memory and system, as far as it tells them.
pub fn describe() -> String {
    let processor = field("/proc/cpuinfo", "model name");
    let cores = thread::available_parallelism().ok().map(|cores| match cores.get() {
        1 => "1 core".to_owned(),
        cores => format!("{cores} cores"),
    });
    let kibibytes = field("/proc/meminfo", "MemTotal");
    let kibibytes = kibibytes.and_then(|it| it.strip_suffix(" kB")?.parse::<f64>().ok());
    let memory = kibibytes.map(|size| format!("{:.0} GiB", size / f64::from(1 << 20)));

    let parts = [processor, cores, memory, Some(format!("{OS} {ARCH}"))];
    Vec::from_iter(parts.into_iter().flatten()).join(", ")
}

/// The value of the first line `name: value` in `file`.
fn field(file: &str, name: &str) -> Option<String> {
    let text = fs::read_to_string(file).ok()?;
    let mut fields = text.lines().filter_map(|line| line.split_once(':'));
    fields.find(|(key, _)| key.trim() == name).map(|(_, value)| value.trim().to_owned())
}
