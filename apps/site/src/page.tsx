import { keepForOffline, Notices } from '@rejoin/kit'
import { render, type VNode } from 'preact'
import { useEffect, useState } from 'preact/hooks'
import './page.css'
import { SideBySide } from './side-by-side'
import { type AppName, STORIES } from './stories'

const APPS = Object.keys(STORIES) as AppName[]
const chosenApp = (): AppName => APPS.find((name) => location.hash === `#${name}`) ?? 'wiki'

function Home(): VNode {
  const [app, setApp] = useState(chosenApp)
  useEffect(() => {
    const follow = (): void => setApp(chosenApp())
    addEventListener('hashchange', follow)
    return () => removeEventListener('hashchange', follow)
  }, [])
  return (
    <div class="home">
      <header>
        <h1>Rejoin</h1>
        <p class="motto">Merges what devices did while apart, and loses no write silently.</p>
        <nav aria-label="Applications">
          {APPS.map((name) => (
            <a key={name} href={`#${name}`} aria-current={name === app ? 'page' : undefined}>
              {STORIES[name].title}
            </a>
          ))}
        </nav>
        <a href={`${app}/`}>Open the {app} on its own</a>
      </header>
      <SideBySide key={app} app={app} />
      <Notices />
    </div>
  )
}

keepForOffline()
render(<Home />, document.body)
