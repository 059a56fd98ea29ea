mod files;
mod ink;
mod specimen;
mod text;
