import type { Library } from "../../schema.js";

export const libgdx: Library = {
  name: "libGDX",
  sources: ["libGDX's wiki: The life cycle", "The source of `Gdx` and `Lwjgl3Application`"],
  roles: {
    "fills-nothing": ["com.badlogic.gdx.*"],
    application: [
      "com.badlogic.gdx.Game",
      "com.badlogic.gdx.ApplicationAdapter",
      "com.badlogic.gdx.ApplicationListener",
    ],
  },
  subtypes: [{ of: "com.badlogic.gdx.ApplicationListener", are: ["com.badlogic.gdx.{ApplicationAdapter,Game}"] }],
  lifecycles: [
    {
      name: "game",
      supertypes: ["com.badlogic.gdx.ApplicationListener"],
      launchers: [
        "com.badlogic.gdx.backends.*.{Lwjgl,Lwjgl3,Headless,IOS,Android}Application#{new,initialize,initializeForView}",
      ],
      phases: ["create()", "resize(int,int)", "render()"],
      services: [
        {
          on: "any",
          early: "throws",
          needs: "its backend",
          from: "create()",
          members: [
            "com.badlogic.gdx.Gdx#{app,files,graphics,audio,input,net,gl,gl20,gl30}",
            "com.badlogic.gdx.graphics.{Texture,Pixmap,g2d.SpriteBatch,g2d.BitmapFont,g2d.TextureAtlas,g3d.ModelBatch,glutils.ShapeRenderer,glutils.ShaderProgram,glutils.FrameBuffer}#new",
            "com.badlogic.gdx.{scenes.scene2d.Stage,physics.box2d.Box2DDebugRenderer}#new",
            "com.badlogic.gdx.maps.tiled.TmxMapLoader#load",
          ],
        },
      ],
    },
    {
      name: "screen",
      supertypes: ["com.badlogic.gdx.{Screen,ScreenAdapter}"],
      phases: ["show()", "resize(int,int)", "render(float)"],
    },
  ],
  calls: [
    { does: "logs", members: ["com.badlogic.gdx.{Application,utils.Logger}#{log,debug,info,error}"] },
    { does: "runs-later", members: ["com.badlogic.gdx.Application#postRunnable"] },
  ],
};
