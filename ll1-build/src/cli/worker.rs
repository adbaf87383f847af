//! A second process for work that may have to be dropped. The planner has no way to stop, but a process has.
//! Tasks and answers are lines of JSON.

use serde::Serialize;
use serde::de::DeserializeOwned;
use std::io::{self, BufRead, BufReader, Write};
use std::process::{Child, ChildStdin, Command, Stdio};

/// Dropping it ends the process.
pub(super) struct Worker {
    child: Child,
    tasks: ChildStdin,
}

impl Worker {
    /// Runs this program's `subcommand`. Another thread delivers each answer, and `None` when the process has ended.
    pub fn start<T: DeserializeOwned>(
        subcommand: &str,
        deliver: impl Fn(Option<T>) + Send + 'static,
    ) -> io::Result<Self> {
        let mut command = Command::new(std::env::current_exe()?);
        let mut child = command.arg(subcommand).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let (tasks, answers) = child.stdin.take().zip(child.stdout.take()).ok_or(io::ErrorKind::BrokenPipe)?;
        std::thread::spawn(move || {
            read_lines(BufReader::new(answers)).for_each(|answer| deliver(Some(answer)));
            deliver(None);
        });
        Ok(Self { child, tasks })
    }

    pub fn send(&mut self, task: &impl Serialize) -> io::Result<()> {
        write_line(task, &mut self.tasks)
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        // It may have ended already.
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

pub(super) fn read_lines<T: DeserializeOwned>(reader: impl BufRead) -> impl Iterator<Item = T> {
    reader.lines().map_while(|line| serde_json::from_str(&line.ok()?).ok())
}

pub(super) fn write_line(value: &impl Serialize, out: &mut impl Write) -> io::Result<()> {
    out.write_all((serde_json::to_string(value)? + "\n").as_bytes())?;
    out.flush()
}
