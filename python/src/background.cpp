#include "background.hpp"

#include <cxxabi.h>
#include <unistd.h>

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <cstdio>
#include <cstdlib>
#include <mutex>
#include <thread>
#include <vector>

#include "adit/commands/forecast_text.hpp"
#include "calls.hpp"

namespace adit::python {
namespace {

using namespace std::chrono_literals;

constexpr auto kBetweenLooks = 50ms;
/// Enough for a search to save its checkpoint.
constexpr auto kTimeToStop = 700ms;

/// What the two threads share.
struct Errand {
  struct News {
    /// The listener's method, and its text.
    std::vector<std::pair<const char*, std::string>> messages;
    std::optional<Progress> progress;
  };

  void tell(const char* method, const std::string& text) {
    const std::lock_guard lock(mutex);
    news.messages.emplace_back(method, text);
  }

  bool wait_for_end(std::chrono::milliseconds time) {
    bool has_ended = false;
    without_gil([&] {
      std::unique_lock lock(mutex);
      has_ended = ended.wait_for(lock, time, [this] { return is_over; });
    });
    return has_ended;
  }

  News take_news() {
    const std::lock_guard lock(mutex);
    return std::exchange(news, {});
  }

  std::mutex mutex;
  std::condition_variable ended;
  News news;
  bool is_over = false;
  std::exception_ptr error;
  std::atomic<bool> is_cancelled = false;
};

std::atomic<int> running_errands = 0;

void do_errand(Errand& errand, const std::function<void(const api::Library&)>& work) {
  const Callbacks callbacks{.on_note = [&](const std::string& text) { errand.tell("note", text); },
                            .on_warning = [&](const std::string& text) { errand.tell("warn", text); },
                            .on_progress =
                                [&](const Progress& progress) {
                                  const std::lock_guard lock(errand.mutex);
                                  errand.news.progress = progress;
                                },
                            .should_cancel = [&] { return errand.is_cancelled.load(); }};
  api::Library front(callbacks, as_python_keyword);
  front.front.call_text = call_text;
  front.front.search.wants_no_output = callbacks.should_cancel;
  try {
    work(front);
  } catch (...) {
    errand.error = std::current_exception();
  }
}

/// An interpreter that is exiting ends each daemon thread that wants the GIL, by unwinding its stack. C++ frames do not
/// survive that, so the thread waits here for the process to end.
template <class Call>
auto into_python(Call call) {
  try {
    return call();
  } catch (const abi::__forced_unwind&) {
    while (true) ::pause();
  }
}

py::object call_method(const py::handle& self, const char* method, const py::handle& argument = {}) {
  return owned(
      into_python([&] { return PyObject_CallMethod(self.ptr(), method, argument ? "O" : nullptr, argument.ptr()); }));
}

}  // namespace

std::string as_python_keyword(std::string_view option) {
  return api::as_keyword(option == "class" ? "class_" : option);
}

void without_gil(const std::function<void()>& work) {
  PyThreadState* const state = PyEval_SaveThread();
  std::exception_ptr error;
  ++running_errands;
  try {
    work();
  } catch (...) {
    error = std::current_exception();
  }
  --running_errands;
  into_python([&] { PyEval_RestoreThread(state); });
  if (error) std::rethrow_exception(error);
}

void prepare_for_exit() {
  // Static objects must not be destroyed under a thread that still works, and the user does not want to wait for it.
  // The handler that is registered last runs before their destructors.
  Py_AtExit([] {
    ::on_exit(
        [](int status, void* /*nothing*/) {
          if (running_errands == 0) return;
          std::fflush(nullptr);
          ::_exit(status);
        },
        nullptr);
  });
}

py::object owned(PyObject* made) {
  if (made == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::object>(made);
}

py::str as_str(std::string_view text) { return owned(PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "replace")); }

void run_in_background(std::function<void(const api::Library&)> work) {
  const py::object listener =
      call_method(owned(into_python([] { return PyImport_ImportModule("adit._listener"); })), "Listener");
  const auto errand = std::make_shared<Errand>();
  ++running_errands;
  std::thread thread([errand, work = std::move(work)]() mutable {
    do_errand(*errand, std::exchange(work, {}));
    --running_errands;
    const std::lock_guard lock(errand->mutex);
    errand->is_over = true;
    errand->ended.notify_all();
  });
  std::exception_ptr interruption;
  try {
    for (bool is_over = false; !is_over;) {
      is_over = errand->wait_for_end(kBetweenLooks);
      const Errand::News news = errand->take_news();
      for (const auto& [method, text] : news.messages) call_method(listener, method, as_str(text));
      if (news.progress && !is_over) call_method(listener, "show", as_str(commands::progress_line(*news.progress)));
      if (PyErr_CheckSignals() != 0) throw py::error_already_set();
    }
  } catch (...) {
    // An unwinding of the thread cannot be caught inside a handler.
    interruption = std::current_exception();
  }
  errand->is_cancelled = true;
  !interruption || errand->wait_for_end(kTimeToStop) ? thread.join() : thread.detach();
  call_method(listener, "clear");
  if (interruption || errand->error) std::rethrow_exception(interruption ? interruption : errand->error);
}

}  // namespace adit::python
