mod direct;
mod files;
mod ink;
mod shortcuts;
mod specimen;
mod text;
