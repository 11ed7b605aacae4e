#@until 0.5.0

#doc
#| An open file: a descriptor of FSUtils, and a name.
#|
#|     IO.puts(File.open("notes.txt").read)
deftype File
  #doc
  #| Opens a file for reading.
  #|
  #|     file = File.open("notes.txt")
  defstatic open(name : String)
    %File{FSUtils.open(name), name}
  end

  #@since 0.3.0
  #doc
  #| Opens a file to read (`r`), replace (`w`) or append to (`a`).
  #|
  #|     log = File.open("log.txt", "a")
  defstatic open(name : String, mode)
    %File{FSUtils.open(name, mode), name}
  end

  #doc
  #| Wraps a descriptor.
  #|
  #|     input = %File{0, "standard input"}
  def initialize(fd : Integer, name : String)
    @fd = fd
    @name = name
  end

  #doc
  #| The descriptor.
  #|
  #|     FSUtils.size(file.fd)
  def fd
    @fd
  end

  #doc
  #| The name, as it was given.
  #|
  #|     IO.puts(file.name)
  def name
    @name
  end

  #doc
  #| Everything from the present position on.
  #|
  #|     text = file.read
  def read
    FSUtils.read_all(@fd)
  end

  #doc
  #| Up to `count` bytes; `"\0"` at the end.
  #|
  #|     header = file.read(4)
  def read(count : Integer)
    FSUtils.read(@fd, count)
  end

  #@since 0.3.0
  #doc
  #| Writes the value's `to_s`.
  #|
  #|     log.write(12)
  def write(value)
    FSUtils.write(@fd, value)
  end

  #doc
  #| Closes the file, and gives `true`.
  #|
  #|     file.close
  def close
    FSUtils.close(@fd)
  end
end
