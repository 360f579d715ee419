"""Installs for one user, without administrator rights, and undoes it."""

from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from xl_tsa.errors import BadInput
from xl_tsa.locales import Text
from xl_tsa.windows import advice
from xl_tsa.windows.changes import Changes, content_of
from xl_tsa.windows.command import server_command
from xl_tsa.windows.escaping import escape
from xl_tsa.windows.interpreter import BITNESSES
from xl_tsa.windows.manifest import Manifest, digest, read_manifest
from xl_tsa.windows.profile import Profile
from xl_tsa.windows.settings import ENVIRONMENT_KEY, FOLDER_VARIABLES, PROGRAM_KEY, SETTINGS_KEY


def install(
    profile: Profile, lang: str, *, template: bytes, addin: bytes, examples: Mapping[str, bytes]
) -> list[Text]:
    settings = {"command": server_command(profile), "folder": str(profile.home), "language": lang}
    files = {profile.dll(bits): profile.original_dll(bits) for bits in BITNESSES} | {profile.addin: addin}
    manifest = read_manifest(profile.manifest)
    changes = Changes(profile.registry)
    with changes.all_or_none():
        for path, content in files.items():
            changes.write_file(path, content)
            manifest.files[path] = digest(content)
        for name, text in settings.items():
            changes.set_value(SETTINGS_KEY, name, escape(text))
        for name in FOLDER_VARIABLES:
            folder = profile.environment.get(name)
            changes.set_value(ENVIRONMENT_KEY, name, escape(folder) if folder else None)
        about_template = _place_template(profile, template, manifest, changes)
        _place_examples(profile, examples, manifest, changes)
        manifest.folders.update(changes.new_folders)
        manifest.keys.update(changes.new_keys)
        changes.write_file(profile.manifest, manifest.to_bytes())
    last = Text("setup.restart_excel", remedy=advice.check_up(profile.python))
    return [Text("setup.addin_installed", path=profile.addin), about_template, last]


def uninstall(profile: Profile) -> list[Text]:
    manifest = read_manifest(profile.manifest)
    # The names that only xl-tsa uses go even when the manifest has been lost.
    own = [profile.addin, *map(profile.dll, BITNESSES), *profile.home.glob(f"{profile.log.name}*")]
    kept = [path for path in manifest.files if path not in own and _is_changed(path, manifest)]
    values = [(key, name) for key in (SETTINGS_KEY, ENVIRONMENT_KEY) for name in profile.registry.values(key)]
    changes = Changes(profile.registry)
    with changes.all_or_none():
        files = [path for path in (*own, *manifest.files, profile.manifest) if path not in kept]
        removed = [path for path in files if changes.remove_file(path)]
        for key, name in values:
            changes.set_value(key, name, None)
    _remove_empty_places(profile, manifest)
    if not removed and not values:
        return [Text("setup.nothing_installed")]
    last = Text("setup.uninstalled", remedy=advice.remove_program(profile.python))
    return [*(Text("setup.template_kept", path=path) for path in kept), last]


def _place_template(profile: Profile, content: bytes, manifest: Manifest, changes: Changes) -> Text:
    path = profile.template
    if _is_changed(path, manifest):
        with suppress(OSError):
            if content_of(path) == content:
                return Text("setup.template_installed", path=path)
        return Text("setup.template_not_replaced", path=path)
    # Windows' ransomware protection often closes Documents to Python, and the add-in works without it.
    try:
        with changes.all_or_none():
            changes.write_file(path, content)
    except BadInput:
        return Text("setup.template_skipped", path=path, remedy=advice.command(profile.python, "template"))
    manifest.files[path] = digest(content)
    return Text("setup.template_installed", path=path)


def _place_examples(
    profile: Profile, examples: Mapping[str, bytes], manifest: Manifest, changes: Changes
) -> None:
    """The files that the manual's commands read. One that is changed or cannot be written is passed over."""
    for name, content in examples.items():
        path = profile.examples / name
        if not _is_changed(path, manifest):
            with suppress(BadInput), changes.all_or_none():
                changes.write_file(path, content)
                manifest.files[path] = digest(content)


def _is_changed(path: Path, manifest: Manifest) -> bool:
    """Whether the file may hold the student's work."""
    try:
        content = content_of(path)
    except OSError:
        return True
    return content is not None and digest(content) != manifest.files.get(path)


def _remove_empty_places(profile: Profile, manifest: Manifest) -> None:
    for folder in sorted(manifest.folders | {profile.home}, reverse=True):
        with suppress(OSError):
            folder.rmdir()
    for key in sorted(manifest.keys | {PROGRAM_KEY, SETTINGS_KEY, ENVIRONMENT_KEY}, reverse=True):
        with suppress(OSError):
            profile.registry.delete_key_if_empty(key)
