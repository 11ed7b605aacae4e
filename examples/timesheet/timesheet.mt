# Reports on the timesheet of a team that works in several time zones. Try `myst timesheet.mt --help`.
require "./lib/command.mt"

exit(Command.run(ARGV))
