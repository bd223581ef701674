//! The standard input, output and error of an instance, and the ports on them.
//!
//! At most one of those ports holds unwritten output. It is flushed when another one writes and
//! before a read that may wait, so the console shows everything in the program's order.

use std::fs::File;
use std::io::{self, ErrorKind, IsTerminal, Read, Write};
use std::sync::mpsc::{self, Receiver};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use super::codec::Transcoder;
use super::device::{Device, lock, read_chunk};
use super::files::file_fault;
use super::stream::{BufferMode, Stream};
use super::trouble::{Io, Trouble};
use super::{Direction, Port, transcoders};
use crate::{Cx, Outcome, Root, Str, Value, primitives};

/// How long `char-ready?` gives a new background read to deliver input that is already there.
const READINESS_GRACE: Duration = Duration::from_millis(20);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Channel {
    Input,
    Output,
    Error,
}

type Chunk = io::Result<Vec<u8>>;

pub(super) struct Console {
    input: Arc<Mutex<Box<dyn Read + Send>>>,
    /// Only a read can tell whether input is ready, so `char-ready?` starts one on a thread.
    background_read: Option<Receiver<Chunk>>,
    arrived: Option<Chunk>,
    output: Box<dyn Write + Send>,
    error: Box<dyn Write + Send>,
    /// By [`Channel`]; `None` until it is needed.
    is_terminal: [Option<bool>; 3],
    /// Whether the last thing shown lacks its line ending.
    is_mid_line: bool,
    transcript: Option<File>,
}

impl Default for Console {
    fn default() -> Console {
        Console {
            input: Arc::new(Mutex::new(Box::new(io::stdin()))),
            background_read: None,
            arrived: None,
            output: Box::new(io::stdout()),
            error: Box::new(io::stderr()),
            is_terminal: [None; 3],
            is_mid_line: false,
            transcript: None,
        }
    }
}

impl Console {
    fn is_terminal(&mut self, channel: Channel) -> bool {
        *self.is_terminal[channel as usize].get_or_insert_with(|| match channel {
            Channel::Input => io::stdin().is_terminal(),
            Channel::Output => io::stdout().is_terminal(),
            Channel::Error => io::stderr().is_terminal(),
        })
    }

    fn buffer_mode(&mut self, channel: Channel) -> BufferMode {
        match channel {
            Channel::Error => BufferMode::None,
            Channel::Output if self.is_terminal(channel) => BufferMode::Line,
            _ => BufferMode::Block,
        }
    }

    pub fn read(&mut self, buffer: &mut Vec<u8>) -> io::Result<()> {
        let start = buffer.len();
        match self.arrived.take().or_else(|| self.background_read.take()?.recv().ok()) {
            Some(chunk) => buffer.append(&mut chunk?),
            None => read_chunk(&mut *lock(&self.input), buffer)?,
        }
        // A terminal has echoed the end of the line.
        self.is_mid_line &= !self.is_terminal(Channel::Input);
        self.echo(&buffer[start..])
    }

    pub fn has_input(&mut self) -> bool {
        if self.arrived.is_none() {
            let grace =
                if self.background_read.is_some() { Duration::ZERO } else { READINESS_GRACE };
            let receiver = self.background_read.take().or_else(|| self.start_background_read());
            self.arrived = receiver.as_ref().and_then(|it| it.recv_timeout(grace).ok());
            self.background_read = receiver.filter(|_| self.arrived.is_none());
        }
        self.background_read.is_none()
    }

    fn start_background_read(&self) -> Option<Receiver<Chunk>> {
        let (input, (sender, receiver)) = (Arc::clone(&self.input), mpsc::channel());
        let read = move || {
            let mut bytes = Vec::new();
            let outcome = read_chunk(&mut *lock(&input), &mut bytes);
            sender.send(outcome.map(|()| bytes))
        };
        std::thread::Builder::new().spawn(read).ok().map(|_| receiver)
    }

    pub fn write(&mut self, channel: Channel, bytes: &[u8]) -> Io<()> {
        if channel == Channel::Output || self.is_terminal(channel) {
            self.is_mid_line = bytes.last().map_or(self.is_mid_line, |&last| last != b'\n');
        }
        let sink = if channel == Channel::Error { &mut self.error } else { &mut self.output };
        match sink.write_all(bytes).and_then(|()| sink.flush()) {
            Err(error) if error.kind() == ErrorKind::BrokenPipe => Err(Trouble::ReaderLeft),
            outcome => outcome.and_then(|()| self.echo(bytes)).map_err(Trouble::Write),
        }
    }

    fn echo(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.transcript.as_mut().map_or(Ok(()), |transcript| transcript.write_all(bytes))
    }
}

#[derive(Default)]
struct ConsolePorts {
    console: Arc<Mutex<Console>>,
    /// The initial current ports, by [`Channel`].
    textual: [Option<Root>; 3],
    /// The port that may hold unwritten output.
    writer: Option<Root>,
}

fn console(cx: &mut Cx) -> Arc<Mutex<Console>> {
    Arc::clone(&cx.extension::<ConsolePorts>().console)
}

/// The port in one of the roots of [`ConsolePorts`].
fn rooted_port(cx: &mut Cx, slot: impl Fn(&mut ConsolePorts) -> &mut Option<Root>) -> Option<Port> {
    let root = slot(cx.extension()).take()?;
    let port = cx.rooted(&root);
    *slot(cx.extension()) = Some(root);
    Port::cast(port)
}

fn writer(cx: &mut Cx) -> Option<Port> {
    rooted_port(cx, |ports| &mut ports.writer)
}

fn flush_writer(cx: &mut Cx) -> Outcome<()> {
    writer(cx).map_or(Ok(()), |port| port.attempt(Stream::flush))
}

/// Lets the console port `port` be the one that holds output.
pub(super) fn prepare_to_write(cx: &mut Cx, port: Port) -> Outcome<()> {
    match writer(cx) {
        Some(writer) if writer == port => return Ok(()),
        Some(writer) => {
            writer.stream().leave_fast_output();
            writer.attempt(Stream::flush)?;
        }
        None => {}
    }
    cx.extension::<ConsolePorts>().writer = Some(cx.root(port.value()));
    Ok(())
}

/// Shows any prompt, if someone at a terminal or a pipe may be waiting for it.
pub(super) fn prepare_to_read(cx: &mut Cx, port: Port) -> Outcome<()> {
    let may_wait = port.stream().unread().iter().all(u8::is_ascii_whitespace);
    if may_wait || lock(&console(cx)).is_terminal(Channel::Input) {
        flush_writer(cx)
    } else {
        Ok(())
    }
}

/// Writes out the console's pending output. Unlike [`flush_all`](super::flush_all), it takes
/// constant time.
#[inline]
pub fn flush_console(cx: &mut Cx) -> Result<(), String> {
    if cx.extension::<ConsolePorts>().writer.is_none() {
        return Ok(());
    }
    writer(cx).map_or(Ok(()), |port| port.stream().flush_unattended())
}

/// Flushes the console, and ends the line that its output has begun, if any.
pub fn finish_line(cx: &mut Cx) -> Result<(), String> {
    flush_console(cx)?;
    let shared = console(cx);
    let mut console = lock(&shared);
    match console.is_mid_line.then(|| console.write(Channel::Output, b"\n")) {
        None | Some(Ok(()) | Err(Trouble::ReaderLeft)) => Ok(()),
        Some(Err(trouble)) => Err(trouble.message()),
    }
}

/// Replaces the standard input. What the current input port had buffered is dropped.
pub fn set_stdin(cx: &mut Cx, input: impl Read + Send + 'static) {
    redirect(cx, Channel::Input, |console| {
        console.input = Arc::new(Mutex::new(Box::new(input)));
        (console.background_read, console.arrived) = (None, None);
    });
}

pub fn set_stdout(cx: &mut Cx, output: impl Write + Send + 'static) {
    redirect(cx, Channel::Output, |console| console.output = Box::new(output));
}

pub fn set_stderr(cx: &mut Cx, error: impl Write + Send + 'static) {
    redirect(cx, Channel::Error, |console| console.error = Box::new(error));
}

fn redirect(cx: &mut Cx, channel: Channel, replace: impl FnOnce(&mut Console)) {
    if let Err(message) = flush_console(cx) {
        cx.extension::<super::device::LostOutput>().report(message);
    }
    let shared = console(cx);
    let mut console = lock(&shared);
    replace(&mut console);
    console.is_terminal[channel as usize] = Some(false);
    if let Some(port) = rooted_port(cx, |ports| &mut ports.textual[channel as usize]) {
        port.stream().note_move(0);
        port.stream().buffer_mode = console.buffer_mode(channel);
    }
}

fn binary_stream(cx: &mut Cx, channel: Channel) -> Stream {
    let (name, direction) = match channel {
        Channel::Input => ("stdin", Direction::Input),
        Channel::Output => ("stdout", Direction::Output),
        Channel::Error => ("stderr", Direction::Output),
    };
    let console = console(cx);
    let buffer_mode = lock(&console).buffer_mode(channel);
    let mut stream = Stream::new(cx, name, Device::Console(console, channel), &[direction]);
    stream.buffer_mode = buffer_mode;
    stream
}

fn binary_port(cx: &mut Cx, channel: Channel) -> Port {
    let stream = binary_stream(cx, channel);
    Port::new(cx, stream, Value::FALSE, Value::FALSE)
}

fn textual_port(cx: &mut Cx, channel: Channel) -> Port {
    rooted_port(cx, |ports| &mut ports.textual[channel as usize]).unwrap_or_else(|| {
        let stream = binary_stream(cx, channel).transcoded(Some(Transcoder::NATIVE));
        let transcoder = transcoders::native_transcoder(cx);
        let port = Port::new(cx, stream, transcoder, Value::FALSE);
        cx.extension::<ConsolePorts>().textual[channel as usize] = Some(cx.root(port.value()));
        port
    })
}

primitives!(
    #[scheme(name = "standard-input-port", effect = Stateful)]
    fn standard_input_port(cx: &mut Cx) -> Port {
        binary_port(cx, Channel::Input)
    }

    #[scheme(name = "standard-output-port", effect = Stateful)]
    fn standard_output_port(cx: &mut Cx) -> Port {
        binary_port(cx, Channel::Output)
    }

    #[scheme(name = "standard-error-port", effect = Stateful)]
    fn standard_error_port(cx: &mut Cx) -> Port {
        binary_port(cx, Channel::Error)
    }

    #[scheme(name = "%console-input-port", effect = Stateful)]
    fn console_input_port(cx: &mut Cx) -> Port {
        textual_port(cx, Channel::Input)
    }

    #[scheme(name = "%console-output-port", effect = Stateful)]
    fn console_output_port(cx: &mut Cx) -> Port {
        textual_port(cx, Channel::Output)
    }

    #[scheme(name = "%console-error-port", effect = Stateful)]
    fn console_error_port(cx: &mut Cx) -> Port {
        textual_port(cx, Channel::Error)
    }

    /// Copies all console traffic to a new file with this name.
    #[scheme(name = "%transcript-on", effect = Stateful)]
    fn transcript_on(cx: &mut Cx, name: Str) -> Outcome<()> {
        flush_writer(cx)?;
        let file =
            File::create(name.to_text()).map_err(|error| file_fault("open", name, &error))?;
        lock(&console(cx)).transcript = Some(file);
        Ok(())
    }

    #[scheme(name = "%transcript-off", effect = Stateful)]
    fn transcript_off(cx: &mut Cx) -> Outcome<()> {
        flush_writer(cx)?;
        lock(&console(cx)).transcript = None;
        Ok(())
    }
);
