mod direct;
mod files;
mod ink;
mod specimen;
mod text;
