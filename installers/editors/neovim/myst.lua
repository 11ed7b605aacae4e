-- Starts Myst's language server for each Myst buffer. It needs Neovim 0.8 or later.
vim.filetype.add({ extension = { mt = "myst" } })

vim.api.nvim_create_autocmd("FileType", {
  pattern = "myst",
  callback = function(event)
    local folder = vim.fs.dirname(vim.api.nvim_buf_get_name(event.buf))
    local marker = vim.fs.find({ "myst.json", ".myst-version", ".git" }, { path = folder, upward = true })[1]
    local root = marker and vim.fs.dirname(marker) or folder
    -- The shim chooses the release by the folder that it starts in.
    vim.lsp.start({ name = "myst", cmd = { "myst", "--lsp" }, root_dir = root, cmd_cwd = root })
  end,
})
