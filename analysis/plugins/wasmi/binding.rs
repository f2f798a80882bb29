//! The C functions of `binding.hpp`, which documents them.
//!
//! Wasmi's own C interface cannot limit an instance's memory or fuel, nor pause a call.

#[cfg(target_os = "linux")]
mod reused_memory;
#[cfg(not(target_os = "linux"))]
mod reused_memory {
    pub fn offer<T>(work: impl FnOnce() -> T) -> T {
        work()
    }
}

use std::ffi::c_void;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::{ptr, slice};

use wasmi::errors::{ErrorKind, InstantiationError, MemoryError, TableError};
use wasmi::{
    Caller, CompilationMode, Config, EnforcedLimits, Engine, Error, Extern, ExternType, Func, Instance, Module,
    ResumableCall, Store, StoreLimits, StoreLimitsBuilder, TrapCode, Val, ValType,
};

/// A call is paused after this much fuel, to see whether it has been cancelled.
const FUEL_BETWEEN_PAUSES: u64 = 200_000;

#[repr(C)]
#[derive(Clone, Copy)]
pub struct Bytes {
    data: *const u8,
    size: usize,
}

impl Bytes {
    fn of(bytes: &(impl AsRef<[u8]> + ?Sized)) -> Self {
        Self { data: bytes.as_ref().as_ptr(), size: bytes.as_ref().len() }
    }

    unsafe fn get<'a>(self) -> &'a [u8] {
        if self.size == 0 { &[] } else { unsafe { slice::from_raw_parts(self.data, self.size) } }
    }
}

#[repr(u8)]
#[derive(Clone, Copy)]
pub enum Status {
    Done,
    Invalid,
    Failed,
    OutOfFuel,
    Cancelled,
    MemoryLimit,
    TableLimit,
    Unreachable,
    OutsideMemory,
    OutsideTable,
    TooDeep,
    OtherTrap,
}

#[repr(u8)]
pub enum Part {
    Import,
    Export,
    CustomSection,
}

#[repr(C)]
pub struct Detail {
    context: *mut c_void,
    write: extern "C" fn(*mut c_void, Bytes),
}

#[repr(C)]
pub struct Limits {
    fuel: u64,
    memory_bytes: usize,
    table_elements: usize,
    cancelled: *const AtomicBool,
}

struct Host {
    limits: StoreLimits,
    /// Where the plugin said that the message of its failure is.
    failure: Option<(u32, u32)>,
}

pub struct Run {
    store: Store<Host>,
    instance: Instance,
    /// The fuel that has not been handed to the store yet.
    reserve: u64,
    cancelled: *const AtomicBool,
}

struct Stop(Status, String);

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        use InstantiationError::{
            ElementSegmentDoesNotFit, FailedToInstantiateMemory, FailedToInstantiateTable, TooManyTables,
        };
        let status = match (error.kind(), error.as_trap_code()) {
            (ErrorKind::Instantiation(FailedToInstantiateMemory(MemoryError::ResourceLimiterDeniedAllocation)), _) => {
                Status::MemoryLimit
            }
            (ErrorKind::Instantiation(FailedToInstantiateTable(TableError::ResourceLimiterDeniedAllocation)), _)
            | (ErrorKind::Instantiation(TooManyTables), _) => Status::TableLimit,
            // Its own words name the store, which differs from call to call.
            (ErrorKind::Instantiation(ElementSegmentDoesNotFit { .. }), _) | (_, Some(TrapCode::TableOutOfBounds)) => {
                Status::OutsideTable
            }
            (_, Some(TrapCode::OutOfFuel)) => Status::OutOfFuel,
            (_, Some(TrapCode::UnreachableCodeReached)) => Status::Unreachable,
            (_, Some(TrapCode::MemoryOutOfBounds)) => Status::OutsideMemory,
            (_, Some(TrapCode::StackOverflow)) => Status::TooDeep,
            _ => Status::OtherTrap,
        };
        Self(status, error.to_string())
    }
}

/// A panic inside the interpreter must cost one value, not the process.
fn guarded(detail: &Detail, work: impl FnOnce() -> Result<(), Stop>) -> Status {
    let outcome = catch_unwind(AssertUnwindSafe(work))
        .unwrap_or_else(|_| Err(Stop(Status::OtherTrap, "an error inside the interpreter".into())));
    let Err(Stop(status, text)) = outcome else { return Status::Done };
    (detail.write)(detail.context, Bytes::of(&text));
    status
}

fn type_text(ty: &ExternType) -> String {
    let list = |types: &[ValType]| types.iter().map(|each| format!("{each:?}")).collect::<Vec<_>>().join(", ");
    match ty {
        ExternType::Func(ty) => format!("({}) -> ({})", list(ty.params()), list(ty.results())).to_lowercase(),
        ExternType::Memory(_) => "memory".into(),
        ExternType::Table(_) => "table".into(),
        ExternType::Global(_) => "global".into(),
    }
}

impl Run {
    fn memory(&mut self) -> &mut [u8] {
        match self.instance.get_memory(&self.store, "memory") {
            Some(memory) => memory.data_mut(&mut self.store),
            None => &mut [],
        }
    }

    fn refuel(&mut self, required: u64) -> Result<(), Stop> {
        if unsafe { &*self.cancelled }.load(Ordering::Relaxed) {
            return Err(Stop(Status::Cancelled, String::new()));
        }
        let left = self.reserve + self.store.get_fuel()?;
        if left < required {
            return Err(Stop(Status::OutOfFuel, String::new()));
        }
        let portion = left.min(required.max(FUEL_BETWEEN_PAUSES));
        self.reserve = left - portion;
        Ok(self.store.set_fuel(portion)?)
    }

    fn reported_failure(&mut self, start: u32, size: u32) -> Stop {
        // More than is shown.
        const LONGEST: u32 = 4096;
        match self.memory().get(start as usize..).and_then(|rest| rest.get(..size as usize)) {
            Some(text) => Stop(Status::Failed, String::from_utf8_lossy(&text[..size.min(LONGEST) as usize]).into()),
            None => Stop(Status::Failed, "its message lies outside its memory".into()),
        }
    }

    fn call(&mut self, name: &str, arguments: &[f64]) -> Result<f64, Stop> {
        let function = self.instance.get_func(&self.store, name).ok_or_else(|| Error::new("no such export"))?;
        let ty = function.ty(&self.store);
        let as_type = |(ty, &number): (&ValType, &f64)| match ty {
            ValType::I32 => Val::I32(number as u32 as i32),
            _ => Val::F64(number.into()),
        };
        let inputs: Vec<Val> = ty.params().iter().zip(arguments).map(as_type).collect();
        let mut outputs: Vec<Val> = ty.results().iter().map(|&ty| Val::default_for_ty(ty)).collect();
        self.refuel(0)?;
        let mut state = function.call_resumable(&mut self.store, &inputs, &mut outputs);
        loop {
            // Only `fail` sets this, and it always ends the call.
            if let Some((start, size)) = self.store.data().failure {
                return Err(self.reported_failure(start, size));
            }
            match state? {
                ResumableCall::Finished => break,
                ResumableCall::HostTrap(trap) => return Err(trap.into_host_error().into()),
                ResumableCall::OutOfFuel(paused) => {
                    self.refuel(paused.required_fuel())?;
                    state = paused.resume(&mut self.store, &mut outputs);
                }
            }
        }
        Ok(match outputs.first() {
            Some(Val::F64(number)) => (*number).into(),
            Some(Val::I32(number)) => (*number as u32).into(),
            _ => 0.0,
        })
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn graphcal_wasmi_compile(bytes: Bytes, module: &mut *mut Module, detail: &Detail) -> Status {
    guarded(detail, || {
        let mut config = Config::default();
        config.consume_fuel(true).compilation_mode(CompilationMode::Eager).enforced_limits(EnforcedLimits::strict());
        // An engine keeps all code that it has compiled, so each module has its own.
        let compiled = Module::new(&Engine::new(&config), unsafe { bytes.get() });
        *module = Box::into_raw(Box::new(compiled.map_err(|error| Stop(Status::Invalid, error.to_string()))?));
        Ok(())
    })
}

#[unsafe(no_mangle)]
extern "C" fn graphcal_wasmi_free_module(_module: Box<Module>) {}

#[unsafe(no_mangle)]
extern "C" fn graphcal_wasmi_list_parts(
    module: &Module,
    context: *mut c_void,
    take: extern "C" fn(*mut c_void, Part, Bytes, Bytes),
) {
    for import in module.imports() {
        let name = format!("{}::{}", import.module(), import.name());
        take(context, Part::Import, Bytes::of(&name), Bytes::of(&type_text(import.ty())));
    }
    for export in module.exports() {
        take(context, Part::Export, Bytes::of(export.name()), Bytes::of(&type_text(export.ty())));
    }
    for section in module.custom_sections() {
        take(context, Part::CustomSection, Bytes::of(section.name()), Bytes::of(section.data()));
    }
}

#[unsafe(no_mangle)]
extern "C" fn graphcal_wasmi_instantiate(
    module: &Module,
    limits: &Limits,
    run: &mut *mut Run,
    detail: &Detail,
) -> Status {
    *run = ptr::null_mut();
    guarded(detail, || {
        let bounds = StoreLimitsBuilder::new().memory_size(limits.memory_bytes).table_elements(limits.table_elements);
        let mut store = Store::new(module.engine(), Host { limits: bounds.tables(1).build(), failure: None });
        store.limiter(|host| &mut host.limits);
        let fail = Func::wrap(&mut store, |mut caller: Caller<Host>, start: u32, size: u32| -> Result<(), Error> {
            caller.data_mut().failure = Some((start, size));
            Err(Error::new("failed"))
        });
        let imports: Vec<Extern> = module.imports().map(|_| fail.into()).collect();
        let instance = reused_memory::offer(|| Instance::new(&mut store, module, &imports))?;
        *run = Box::into_raw(Box::new(Run { store, instance, reserve: limits.fuel, cancelled: limits.cancelled }));
        Ok(())
    })
}

#[unsafe(no_mangle)]
extern "C" fn graphcal_wasmi_free_run(_run: Box<Run>) {}

#[unsafe(no_mangle)]
unsafe extern "C" fn graphcal_wasmi_call(
    run: &mut Run,
    name: Bytes,
    arguments: *const f64,
    count: usize,
    result: &mut f64,
    detail: &Detail,
) -> Status {
    guarded(detail, || {
        let arguments = if count == 0 { &[] } else { unsafe { slice::from_raw_parts(arguments, count) } };
        *result = run.call(&String::from_utf8_lossy(unsafe { name.get() }), arguments)?;
        Ok(())
    })
}

#[unsafe(no_mangle)]
extern "C" fn graphcal_wasmi_memory(run: &mut Run, size: &mut usize) -> *mut u8 {
    let memory = run.memory();
    *size = memory.len();
    memory.as_mut_ptr()
}
