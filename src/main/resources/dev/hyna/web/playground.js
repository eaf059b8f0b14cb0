// The page of `hyna serve`: puts the parts together.
import { el, fill, prose } from '../report/html/dom.js';
import { PolicyPane } from '../report/html/policy-pane.js';
import { SourcePane } from '../report/html/source-pane.js';
import { themeButton } from '../report/html/theme.js';
import { fetchLibrary } from './api.js';
import { DrawPanel } from './draw-panel.js';
import { fileTools } from './file-tools.js';
import { LessonPanel } from './lesson-panel.js';
import { Library } from './library.js';
import { readLink } from './link.js';
import { Linter } from './linter.js';
import { openMenu } from './menu.js';
import { Panels } from './panels.js';
import { QuestionPanel } from './question-panel.js';
import { questions } from './questions.js';
import { SchedulePanel } from './schedule-panel.js';
import { share } from './share-dialog.js';
import { recall, remember } from './storage.js';
import { Workspace } from './workspace.js';

const FIRST = 'docs/course/first-leak.hyn';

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
    Esc: () => document.querySelector('.tools [aria-pressed="true"]').focus(),
  };
  return new SourcePane({ matchBrackets: true, extraKeys, screenReaderLabel: 'Source. Escape leaves the editor.' }, tools);
}

async function start() {
  const library = new Library(...await fetchLibrary());
  const tools = el('span.file-tools');
  const panes = { source: createEditor(tools), policies: new PolicyPane() };
  const workspace = new Workspace(panes.source, library);
  const panels = new Panels(panes, () => linter.policies);
  const linter = new Linter(workspace, panes.source, () => panels.refresh());
  const apply = (text) => {
    workspace.setText(text);
    check.run();
  };
  const asking = questions(apply).map((question) => new QuestionPanel(question, workspace, panels));
  const [check, repair] = [asking[0], asking.at(-1)];
  const lessons = new LessonPanel(library, workspace);
  const draw = new DrawPanel(workspace);
  panels.install([...asking, new SchedulePanel(workspace, panels), draw]);
  panels.button(check).title += ' (Ctrl+Enter)';
  panels.button(check).addEventListener('click', () => lessons.grade());

  const welcome = el('p.welcome', el('span.wide', 'Hyna looks for two secrets that an observer of the public variables can tell apart. '),
    'Edit the program and press ', el('b', 'Check'), ', or ',
    el('button.place', { onclick: () => lessons.open(library.lessons[1]) }, 'start the course'), '.');

  // What is opened gets checked at once, except an exercise, whose leak the student should find first.
  workspace.addEventListener('open', () => {
    const isModel = workspace.name.endsWith('.json');
    welcome.hidden = workspace.name !== FIRST;
    panels.button(draw).hidden = !isModel;
    // It would give the answer away.
    panels.button(repair).disabled = lessons.isExercise;
    panels.show(isModel ? draw : check);
    if (!isModel && !lessons.isExercise) check.run();
  });
  const open = {
    lesson: (lesson) => lessons.open(lesson),
    work: (name) => { lessons.close(); workspace.open(name); },
    outside: (work) => { lessons.close(); workspace.adopt(work); },
  };
  const followLink = async () => {
    const { work, failure } = await readLink(location.hash);
    if (failure) tell(failure);
    if (!work) return;
    open.outside(work);
    // From now on the draft is the work, and a reload must not bring the link's text back.
    history.replaceState(null, '', location.pathname);
  };

  fileTools(tools, workspace, () => workspace.open(FIRST));
  panes.source.element.append(linter.element, welcome);
  fill(document.body,
    el('header.bar', el('h1', 'Hyna'), openMenu(library, open), panels.toolbar, el('span.spacer'),
      el('button.share', { onclick: () => share(workspace.work) }, 'Share'),
      themeButton((theme) => remember('theme', theme))),
    notice,
    el('main', lessons.element, el('div.program', panes.source.element, panes.policies.element), panels.element));

  workspace.addEventListener('unsaved', () => tell('This browser cannot store your work. Keep it with Save or with a link.'), { once: true });
  addEventListener('hashchange', followLink);
  addEventListener('keydown', (event) => {
    if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    panels.button(check).click();
  });

  if (!workspace.open(String(recall('open')))) workspace.open(FIRST);
  await followLink();
}

if (recall('theme')) document.documentElement.dataset.theme = recall('theme');
start();
