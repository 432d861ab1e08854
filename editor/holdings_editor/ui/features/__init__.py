"""What fills the window's frame. Each package gives one `Feature`, and `launch.every_feature` lists them.

A feature may use `shell` and all below it. It reaches another feature by naming that one's class in `needs` and asking
`window.feature` for it. No two features need each other.
"""
