-- For a plugin manager that loads the plugin only once a file has its type.
vim.filetype.add({ extension = { gcl = 'graphcal' } })
