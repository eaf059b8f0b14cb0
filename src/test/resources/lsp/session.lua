-- What a user does with a leaking program. NeovimIT looks at the saved file afterwards.

local function await(what, condition)
  assert(vim.wait(120000, condition, 20), 'never saw ' .. what)
end

local function has(code)
  for _, diagnostic in ipairs(vim.diagnostic.get(0)) do
    if diagnostic.code == code then return diagnostic end
  end
end

local function ask(method, params)
  local _, answer = next(assert(vim.lsp.buf_request_sync(0, 'textDocument/' .. method, params, 120000)))
  return assert(answer.result, vim.inspect(answer))
end

local function here(more)
  return vim.tbl_extend('force', vim.lsp.util.make_position_params(0, 'utf-16'), more or {})
end

local function session()
  await('the leak', function() return has('explicit') end)
  local leak = has('explicit')
  assert(vim.fn.getline(leak.lnum + 1):sub(leak.col + 1, leak.end_col) == 'screen := карта', vim.inspect(leak))

  vim.api.nvim_win_set_cursor(0, {leak.lnum + 1, leak.end_col - #'а'})
  assert(ask('hover', here()).contents.value:find('secret карта : 0..3', 1, true))
  assert(ask('definition', here())[1].range.start.character == #'secret ')
  assert(#ask('references', here({context = {includeDeclaration = true}})) == 2)
  assert(#ask('completion', here()) > 10)
  assert(ask('documentSymbol', here())[1].name == 'карта')

  vim.api.nvim_buf_set_text(0, leak.lnum, leak.col, leak.lnum, leak.col, {'é'})
  await('the typo', function() return has('unknown-name') end)
  vim.api.nvim_buf_set_text(0, leak.lnum, leak.col, leak.lnum, leak.col + #'é', {''})
  await('the leak again', function() return has('explicit') end)

  vim.api.nvim_win_set_cursor(0, {leak.lnum + 1, leak.end_col - #'а'})
  vim.lsp.util.apply_workspace_edit(ask('rename', here({newName = 'pan'})), 'utf-16')
  await('the new name', function() return has('explicit') and has('explicit').message:find('pan') end)

  local range = vim.lsp.util.make_range_params(0, 'utf-16')
  range.context = {diagnostics = {}}
  vim.lsp.util.apply_workspace_edit(ask('codeAction', range)[1].edit, 'utf-16')
  await('no diagnostics', function() return #vim.diagnostic.get(0) == 0 end)
end

local ok, failure = xpcall(session, debug.traceback)
if not ok then io.stderr:write(failure .. '\n' .. vim.inspect(vim.diagnostic.get(0))) end
vim.cmd(ok and 'wq' or 'cquit')
