import '@vscode/codicons/dist/codicon.css';
import { render } from 'preact';
import '../picture/palette.css';
import { App } from './app';
import './preview.css';

render(<App />, document.body.appendChild(document.createElement('div')));
