-- Opens a library with a half-typed reference, completes it with the keys that a
-- user would press, and saves the file. What it sees goes to standard output.
local function await(what, condition)
  assert(vim.wait(60000, condition, 10), "no " .. what)
end

local function finish(ok, problem)
  if not ok then
    io.stderr:write(tostring(problem))
  end
  vim.cmd(ok and "wqall" or "cquit")
end

local function afterCompletion()
  await("end to the diagnostic", function() return #vim.diagnostic.get(0) == 0 end)
end

local function complete()
  vim.cmd("edit demo.mediawiki")
  await("diagnostic", function() return #vim.diagnostic.get(0) > 0 end)
  local d = vim.diagnostic.get(0)[1]
  io.stdout:write(d.code, " ", vim.fn.getline(d.lnum + 1):sub(d.col + 1, d.end_col))

  vim.api.nvim_win_set_cursor(0, { d.lnum + 1, d.end_col })
  vim.api.nvim_create_autocmd("CompleteChanged", { once = true, callback = function()
    vim.api.nvim_input("<C-y><Esc>")
  end })
  vim.api.nvim_create_autocmd("InsertLeave", { once = true, callback = vim.schedule_wrap(function()
    finish(pcall(afterCompletion))
  end) })
  vim.o.completeopt = "menuone"
  vim.api.nvim_input("i<C-x><C-o>")
end

vim.defer_fn(function() finish(false, "no completion") end, 120000)
vim.schedule(function()
  local ok, problem = pcall(complete)
  if not ok then
    finish(ok, problem)
  end
end)
