//! Programs and their files, from outside.

mod files;
mod logs;
mod programs;
mod text;
