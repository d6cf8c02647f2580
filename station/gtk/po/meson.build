# The catalogues land in LANGUAGE/LC_MESSAGES under this folder of the build, where a program that
# is not installed finds them. update.py keeps the .po files current.
import('i18n').gettext('lcmqa', languages: ['zh_CN', 'zh_TW'])
