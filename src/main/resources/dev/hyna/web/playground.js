// The page of `hyna serve`: puts the parts together.
import { el, fill, prose } from '../report/html/dom.js';
import { PolicyPane } from '../report/html/policy-pane.js';
import { SourcePane } from '../report/html/source-pane.js';
import { themeButton } from '../report/html/theme.js';
import { fetchLibrary } from './api.js';
import { CheckPanel } from './check-panel.js';
import { DrawPanel } from './draw-panel.js';
import { fileTools } from './file-tools.js';
import { LessonPanel } from './lesson-panel.js';
import { Library } from './library.js';
import { readLink } from './link.js';
import { Linter } from './linter.js';
import { openMenu } from './menu.js';
import { Panels } from './panels.js';
import { SchedulePanel } from './schedule-panel.js';
import { share } from './share-dialog.js';
import { recall, remember } from './storage.js';
import { TEMPLATES } from './templates.js';
import { Workspace } from './workspace.js';

const notice = el('p.reason.notice', { role: 'alert', hidden: true });

function tell(message) {
  fill(notice, el('span', prose(message)), el('button', { onclick: () => { notice.hidden = true; } }, 'Close')).hidden = false;
}

function createEditor(tools) {
  const extraKeys = {
    Tab: 'indentMore',
    'Shift-Tab': 'indentLess',
    'Ctrl-/': 'toggleComment',
    'Cmd-/': 'toggleComment',
    // Tab indents, so the keyboard needs another way out.
    Esc: () => document.querySelector('.panels [aria-pressed="true"]').focus(),
  };
  return new SourcePane({ matchBrackets: true, extraKeys, screenReaderLabel: 'Source. Escape leaves the editor.' }, tools);
}

async function start() {
  const library = new Library(await fetchLibrary());
  const tools = el('span.file-tools');
  const panes = { source: createEditor(tools), policies: new PolicyPane() };
  const workspace = new Workspace(panes.source, library);
  const panels = new Panels(panes, () => linter.policies);
  const linter = new Linter(workspace, panes.source, () => panels.refresh());
  const check = new CheckPanel(workspace, panels);
  const lessons = new LessonPanel(library, workspace);
  const draw = new DrawPanel(workspace, () => workspace.adopt(TEMPLATES['Kripke structure']));

  const showWork = () => panels.show(workspace.name.endsWith('.json') ? draw : check);
  const open = {
    lesson: (lesson) => { lessons.open(lesson); panels.show(lessons); },
    work: (name) => { workspace.open(name); showWork(); },
    outside: (work) => { workspace.adopt(work); showWork(); },
  };
  const openFirst = () => workspace.open('samples/race.hyn') || workspace.adopt(TEMPLATES.Program);
  const followLink = async () => {
    const { work, failure } = await readLink(location.hash);
    if (failure) tell(failure);
    if (!work) return;
    open.outside(work);
    // From now on the draft is the work, and a reload must not bring the link's text back.
    history.replaceState(null, '', location.pathname);
  };

  fileTools(tools, workspace, openFirst);
  panes.source.element.append(linter.element);
  fill(document.body,
    el('header.bar', el('h1', 'Hyna'), openMenu(library, open), check.checkButton, check.cancelButton, el('span.spacer'),
      el('button.share', { onclick: () => share(workspace.work) }, 'Link to this'),
      themeButton((theme) => remember('theme', theme))),
    notice,
    el('main', el('div.program', panes.source.element, panes.policies.element), panels.element));

  workspace.addEventListener('unsaved', () => tell('This browser cannot store your work. Keep it with Save or with a link.'), { once: true });
  addEventListener('hashchange', followLink);
  addEventListener('keydown', (event) => {
    if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    check.check();
  });

  if (!workspace.open(String(recall('open')))) openFirst();
  panels.install([check, new SchedulePanel(workspace, panels), draw, lessons], recall('panel'));
  await followLink();
}

if (recall('theme')) document.documentElement.dataset.theme = recall('theme');
start();
