//! The pages of `explain` and `report`, in a real browser.

mod browser;
mod explain;
#[path = "../support/folder.rs"]
mod folder;
mod report;
