#@since 0.4.0

deftype Time
  #doc
  #| The arithmetic of the Gregorian calendar.
  #|
  #|     Time.Util.SECONDS_PER_DAY #=> 86400
  defmodule Util
    DAYS_MONTH = [0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]
    DAYS_MONTH_LEAP = [0, 31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]

    SECONDS_PER_MINUTE = 60
    SECONDS_PER_HOUR = 3600
    SECONDS_PER_DAY = 86400

    NANOSECONDS_PER_MILLISECOND = 1000000.0
    NANOSECONDS_PER_SECOND = 1000000000.0
    NANOSECONDS_PER_MINUTE = 60000000000.0

    DAYS_PER_4_YEARS = 1461
    DAYS_PER_100_YEARS = 36524
    DAYS_PER_400_YEARS = 146097

    #doc
    #| Whether the year has a 29th of February.
    #|
    #|     Time.Util.leap_year?(1900) #=> false
    def leap_year?(year)
      year % 4 == 0 && (year % 100 != 0 || year % 400 == 0)
    end

    #doc
    #| The length of a month.
    #|
    #|     Time.Util.days_in_month(2024, 2) #=> 29
    def days_in_month(year, month)
      when self.leap_year?(year)
        DAYS_MONTH_LEAP[month]
      else
        DAYS_MONTH[month]
      end
    end

    #doc
    #| The days since 0001-01-01.
    #|
    #|     Time.Util.absolute_days(2, 1, 1) #=> 365
    def absolute_days(year, month, day)
      years = year - 1
      days = years * 365 + years / 4 - years / 100 + years / 400 + day - 1
      earlier_month = 1
      while earlier_month < month
        days += self.days_in_month(year, earlier_month)
        earlier_month += 1
      end
      days
    end

    #doc
    #| The `seconds` of the Time with these fields.
    #|
    #|     Time.Util.convert_to_seconds(1, 1, 2, 0, 0, 5) #=> 86405
    def convert_to_seconds(year, month, day, hour, minute, second)
      days = self.absolute_days(year, month, day)
      days * SECONDS_PER_DAY + hour * SECONDS_PER_HOUR + minute * SECONDS_PER_MINUTE + second
    end

    #doc
    #| The year, month, day and day of the year for a Time's `seconds`.
    #|
    #|     Time.Util.year_month_day_day_year(86400 * 40) #=> [1, 2, 10, 41]
    def year_month_day_day_year(seconds)
      days = seconds / SECONDS_PER_DAY
      # Years of the mean length give the right year or the one before it.
      year = days * 400 / DAYS_PER_400_YEARS + 1
      when self.absolute_days(year + 1, 1, 1) <= days
        year += 1
      end

      day_of_year = days - self.absolute_days(year, 1, 1) + 1
      month = 1
      day = day_of_year
      while month < 12 && day > self.days_in_month(year, month)
        day -= self.days_in_month(year, month)
        month += 1
      end
      [year, month, day, day_of_year]
    end
  end

  #doc
  #| Takes the seconds since 0001-01-01 00:00:00 and the nanoseconds, or a year, month and day with up to four
  #| of hour, minute, second and nanosecond.
  #|
  #|     %Time{86400, 0}.day #=> 2
  #|     %Time{2020, 2, 29, 13}.to_s #=> "2020-02-29 13:00:00"
  def initialize(seconds, nanoseconds)
    unless 0 <= nanoseconds && nanoseconds < 1000000000
      raise __error(:ArgumentError, "Invalid time: invalid nanoseconds")
    end
    @seconds = seconds
    @nanoseconds = nanoseconds
  end

  def initialize(year, month, day)
    self.validate(year, month, day, 0, 0, 0, 0)
    @seconds = Time.Util.convert_to_seconds(year, month, day, 0, 0, 0)
    @nanoseconds = 0
  end

  def initialize(year, month, day, hour)
    self.validate(year, month, day, hour, 0, 0, 0)
    @seconds = Time.Util.convert_to_seconds(year, month, day, hour, 0, 0)
    @nanoseconds = 0
  end

  def initialize(year, month, day, hour, minute)
    self.validate(year, month, day, hour, minute, 0, 0)
    @seconds = Time.Util.convert_to_seconds(year, month, day, hour, minute, 0)
    @nanoseconds = 0
  end

  def initialize(year, month, day, hour, minute, second)
    self.validate(year, month, day, hour, minute, second, 0)
    @seconds = Time.Util.convert_to_seconds(year, month, day, hour, minute, second)
    @nanoseconds = 0
  end

  def initialize(year, month, day, hour, minute, second, nanosecond)
    self.validate(year, month, day, hour, minute, second, nanosecond)
    @seconds = Time.Util.convert_to_seconds(year, month, day, hour, minute, second)
    @nanoseconds = nanosecond
  end

  #doc
  #| Raises `Invalid time` unless these fields make a time in the years 1 to 9999.
  #|
  #|     Time.now.validate(2020, 2, 29, 23, 59, 59, 0) #=> nil
  def validate(year, month, day, hour, minute, second, nanosecond)
    is_month = 1 <= year && year <= 9999 && 1 <= month && month <= 12
    is_day = is_month && 1 <= day && day <= Time.Util.days_in_month(year, month)
    is_minute = is_day && 0 <= hour && hour <= 23 && 0 <= minute && minute <= 59
    unless is_minute && 0 <= second && second <= 59 && 0 <= nanosecond && nanosecond < 1000000000
      raise __error(:ArgumentError, "Invalid time")
    end
  end

  #doc
  #| The seconds since 0001-01-01 00:00:00.
  #|
  #|     %Time{1, 1, 2}.seconds #=> 86400
  def seconds
    @seconds
  end

  #doc
  #| The nanoseconds past the second.
  #|
  #|     %Time{0, 250}.nanoseconds #=> 250
  def nanoseconds
    @nanoseconds
  end

  #doc
  #| The year.
  #|
  #|     %Time{2020, 2, 29, 13, 4, 5}.year #=> 2020
  def year
    Time.Util.year_month_day_day_year(@seconds)[0]
  end

  #doc
  #| The month, from 1.
  #|
  #|     %Time{2020, 2, 29, 13, 4, 5}.month #=> 2
  def month
    Time.Util.year_month_day_day_year(@seconds)[1]
  end

  #doc
  #| The day of the month.
  #|
  #|     %Time{2020, 2, 29, 13, 4, 5}.day #=> 29
  def day
    Time.Util.year_month_day_day_year(@seconds)[2]
  end

  #doc
  #| The hour, from 0 to 23.
  #|
  #|     %Time{2020, 2, 29, 13, 4, 5}.hour #=> 13
  def hour
    @seconds % Time.Util.SECONDS_PER_DAY / Time.Util.SECONDS_PER_HOUR
  end

  #doc
  #| The minute of the hour.
  #|
  #|     %Time{2020, 2, 29, 13, 4, 5}.minute #=> 4
  def minute
    @seconds % Time.Util.SECONDS_PER_HOUR / Time.Util.SECONDS_PER_MINUTE
  end

  #doc
  #| The second of the minute.
  #|
  #|     %Time{2020, 2, 29, 13, 4, 5}.second #=> 5
  def second
    @seconds % Time.Util.SECONDS_PER_MINUTE
  end

  #doc
  #| The milliseconds past the second, as a Float.
  #|
  #|     %Time{0, 6500000}.millisecond #=> 6.5
  def millisecond
    @nanoseconds / Time.Util.NANOSECONDS_PER_MILLISECOND
  end

  #doc
  #| The same as `nanoseconds`.
  #|
  #|     %Time{0, 250}.nanosecond #=> 250
  def nanosecond
    @nanoseconds
  end

  #@until 0.7.0
  #doc
  #| The seconds since another Time, as a Float.
  #|
  #|     %Time{2020, 3, 1} - %Time{2020, 2, 29} #=> 86400.0
  def -(other : Time)
    (@seconds - other.seconds) +
      (@nanoseconds - other.nanoseconds) / Time.Util.NANOSECONDS_PER_SECOND
  end

  #@since 0.7.0
  #@until 0.8.0
  #doc
  #| The seconds since another Time, as a Float. It allows for their offsets. If neither has one, it subtracts their
  #| clocks as they read, and so takes no account of a change to or from summer time.
  #|
  #|     DT2020-03-01T00:00:00Z - DT2020-03-01T00:00:00+01:00 #=> 3600.0
  def -(other : Time)
    whole = @seconds - other.seconds - __time_offset_gap(self, other)
    whole + (@nanoseconds - other.nanoseconds) / Time.Util.NANOSECONDS_PER_SECOND
  end

  #@since 0.8.0
  #doc
  #| The seconds that have passed since another Time, as a Float.
  #|
  #|     DT2020-03-01T00:00:00Z - DT2020-03-01T00:00:00.5+01:00 #=> 3599.5
  def -(other : Time)
    whole = @seconds - other.seconds - __time_offset(self) + __time_offset(other)
    whole + (@nanoseconds - other.nanoseconds) / Time.Util.NANOSECONDS_PER_SECOND
  end

  #@since 0.8.0
  #doc
  #| The Time that many seconds earlier, in the same zone.
  #|
  #|     DT2020-03-01T00:00:00Z - 60 #=> DT2020-02-29T23:59:00Z
  def -(other : Integer | Float)
    __time_before(self, other)
  end

  def -(other)
    raise __time_subtraction_error(other)
  end
end
