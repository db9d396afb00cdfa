//! Look-up, the exports, and the reader of users' tables.

mod dialects;
mod export;
mod lookup;
mod table;
