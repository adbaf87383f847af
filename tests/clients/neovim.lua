-- Edits main.ll1 and lib/tokens.ll1 through Neovim's own client. $LL1 is the command.

local function await(what, is_done)
  assert(vim.wait(30000, is_done, 10), "no " .. what)
end

local function go_to(word)
  vim.cmd("normal! gg")
  assert(vim.fn.search(word) > 0, word)
end

local function has_diagnostic(text)
  return function()
    local all = vim.diagnostic.get(0)
    return #all > 0 and all[1].message:find(text, 1, true) ~= nil
  end
end

local function apply_fix(title)
  local tick, offered = vim.b.changedtick, nil
  vim.ui.select = function(items, options, choose)
    offered = options.format_item(items[1])
    choose(items[1])
  end
  vim.lsp.buf.code_action()
  await("quick fix", function() return vim.b.changedtick > tick end)
  assert(offered:find(title, 1, true), offered)
end

local function run()
  -- With a delay, Neovim would ask for a fix while it still held back half of the rename.
  local flags = { debounce_text_changes = 0 }
  local client = vim.lsp.start_client({ cmd = { vim.env.LL1, "lsp" }, root_dir = vim.fn.getcwd(), flags = flags })
  vim.api.nvim_create_autocmd("BufReadPost", { pattern = "*.ll1", callback = function(event) vim.lsp.buf_attach_client(event.buf, client) end })
  vim.cmd("edit main.ll1")
  local main = vim.api.nvim_get_current_buf()

  await("name error", has_diagnostic("no rule or token is named `NUMBR`"))
  local first = vim.diagnostic.get(0)[1]
  assert(vim.fn.getline(first.lnum + 1):sub(first.col + 1, first.end_col) == "NUMBR", "the wrong text is marked")
  go_to("NUMBR")
  apply_fix("Write `NUMBER`")

  go_to("NUMBER")
  vim.lsp.buf.definition()
  await("jump", function() return vim.fn.expand("%:t") == "tokens.ll1" end)
  assert(vim.fn.expand("<cword>") == "NUMBER", vim.fn.expand("<cword>"))
  vim.lsp.buf.rename("DIGITS")
  await("rename", function() return vim.fn.expand("<cword>") == "DIGITS" end)

  vim.api.nvim_set_current_buf(main)
  await("conflict", has_diagnostic("the operator \"+\" is ambiguous"))
  go_to('"+"')
  apply_fix('Add `%left "+";`')
  await("clean grammar", function() return #vim.diagnostic.get() == 0 end)
  vim.cmd("wall")
end

local ok, fault = pcall(run)
if not ok then io.stderr:write(tostring(fault), "\n") end
vim.cmd(ok and "qall" or "cquit")
