-- Drives the language server from Neovim's own client, and prints what Neovim then holds as JSON.

-- It only ends a hang.
local TIME_LIMIT_MS = 300000

local function wait_for(what, condition)
  assert(vim.wait(TIME_LIMIT_MS, condition, 10), "timed out waiting for " .. what)
end

local function lines_of(buffer)
  return vim.api.nvim_buf_get_lines(buffer, 0, -1, true)
end

local function ask(method, line, character, extra)
  local params = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = line, character = character } }
  local _, response = next(vim.lsp.buf_request_sync(0, method, vim.tbl_extend("force", params, extra or {}), TIME_LIMIT_MS))
  return response.result
end

local function session()
  local seen = {}
  vim.cmd("edit main.mt")
  local main = vim.api.nvim_get_current_buf()
  seen.filetype = vim.bo.filetype

  wait_for("a diagnostic", function() return #vim.diagnostic.get(main, { lnum = 2 }) > 0 end)
  local diagnostic = vim.diagnostic.get(main, { lnum = 2 })[1]
  seen.marked = lines_of(main)[diagnostic.lnum + 1]:sub(diagnostic.col + 1, diagnostic.end_col)

  vim.api.nvim_win_set_cursor(0, { diagnostic.lnum + 1, diagnostic.col })
  vim.lsp.buf.code_action({ apply = true, filter = function(action) return action.isPreferred end })
  wait_for("the fix", function() return #vim.diagnostic.get(main) == 0 end)

  seen.hover = ask("textDocument/hover", 1, 8).contents.value
  seen.definition = vim.fs.basename(vim.uri_to_fname(ask("textDocument/definition", 1, 8)[1].uri))

  vim.api.nvim_buf_set_lines(main, -1, -1, true, { '"text".upc' })
  seen.completions = vim.tbl_map(function(item) return item.label end, ask("textDocument/completion", 3, 10).items)
  vim.api.nvim_buf_set_lines(main, -2, -1, true, {})

  vim.api.nvim_win_set_cursor(0, { 2, 8 })
  vim.lsp.buf.rename("surface")
  wait_for("the rename", function() return lines_of(main)[2]:find("surface") ~= nil end)
  vim.lsp.buf.format({ timeout_ms = TIME_LIMIT_MS })
  vim.cmd("silent wall")
  return seen
end

local ok, result = pcall(session)
io.stdout:write(vim.json.encode(ok and result or { error = result }))
vim.cmd("qall!")
