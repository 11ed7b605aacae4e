#doc
#| One stretch of work. `start` and `finish` are Times.
defrecord Shift(person, project, start, finish)
  def seconds
    @finish - @start
  end

  def in_zone(zone)
    with(start: @start.in_zone(zone), finish: @finish.in_zone(zone))
  end

  #doc
  #| The part of it between two Times, or `nil`. Either Time may be `nil`, for no limit.
  def within(from, to)
    part = with(start: [@start, from].compact.max, finish: [@finish, to].compact.min)
    part when part.seconds > 0
  end

  #doc
  #| Its parts on each day of its zone, so that a night counts towards both days.
  def by_day
    midnight = Shift.midnight(@start.to_date + 1, @start.zone)
    return [self] when @finish <= midnight
    [with(finish: midnight), *with(start: midnight).by_day]
  end

  #doc
  #| The Time at which a Date starts in a zone.
  defstatic midnight(date, zone)
    Time.parse(date.to_s, "%F", zone: zone)
  end
end
